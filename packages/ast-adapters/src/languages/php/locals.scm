([(function_definition) (method_declaration)] @local.scope (#set! local.scope-inherits false))

[(simple_parameter type: (_)? @type name: (variable_name) @name)
 (property_promotion_parameter type: (_)? @type name: (variable_name) @name)
 (assignment_expression left: (variable_name) @name right: (_) @value)
 (augmented_assignment_expression left: (variable_name) @name)
 (reference_assignment_expression left: (variable_name) @name)
 (variadic_parameter (variable_name) @name) (list_literal (variable_name) @name) (by_ref (variable_name) @name)
 (global_declaration (variable_name) @name) (catch_clause (variable_name) @name)
 (foreach_statement "as" . (variable_name) @name) (pair (variable_name) @name)] @local.definition

((variable_name) @self (#eq? @self "$this"))
(variable_name) @local.reference
