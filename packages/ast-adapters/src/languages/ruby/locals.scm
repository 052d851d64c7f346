([(class) (module) (method) (singleton_method)] @local.scope (#set! local.scope-inherits false))
[(block) (do_block) (lambda)] @local.scope

(assignment left: (identifier) @name right: (_) @value) @local.definition
[(method_parameters (identifier) @name) (block_parameters (identifier) @name) (lambda_parameters (identifier) @name)
 (destructured_parameter (identifier) @name) (optional_parameter name: (_) @name) (keyword_parameter name: (_) @name)
 (splat_parameter name: (_) @name) (hash_splat_parameter name: (_) @name) (block_parameter name: (_) @name)
 (operator_assignment left: (identifier) @name)
 (left_assignment_list (identifier) @name) (destructured_left_assignment (identifier) @name)
 (rest_assignment (identifier) @name) (exception_variable (identifier) @name) (for pattern: (identifier) @name)
 (in_clause pattern: (identifier) @name) (match_pattern pattern: (identifier) @name)
 (test_pattern pattern: (identifier) @name) (array_pattern (identifier) @name) (find_pattern (identifier) @name)
 (alternative_pattern (identifier) @name) (parenthesized_pattern (identifier) @name) (as_pattern (identifier) @name)
 (keyword_pattern value: (identifier) @name) (keyword_pattern key: (hash_key_symbol) @name !value)] @local.definition
