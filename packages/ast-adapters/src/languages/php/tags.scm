; Types, functions and constants are global wherever they are declared, even inside a function.
((class_declaration name: (_) @name) @definition.class (#set! space type) (#set! global))
((interface_declaration name: (_) @name) @definition.interface (#set! space type) (#set! global))
((trait_declaration name: (_) @name) @definition.trait (#set! space type) (#set! global))
((enum_declaration name: (_) @name) @definition.enum (#set! space type) (#set! global))
((function_definition name: (_) @name) @definition.function (#set! space function) (#set! global))
((namespace_definition name: (_) @name) @definition.namespace (#set! space namespace) (#set! global))
((function_call_expression function: (_) @_callee arguments: (_ . (argument . [(string) (encapsed_string)] @name)))
  @definition.constant (#match? @_callee "^\\\\?define$") (#match? @name "^.\\w+.$") (#set! space value) (#set! global))

((method_declaration name: (_) @name) @definition.method (#set! space method))
((property_declaration (property_element name: (_ (name) @name))) @definition.field (#set! space field))
((property_promotion_parameter name: [(variable_name (name) @name) (by_ref (variable_name (name) @name))])
  @definition.field (#set! space field))
((enum_case name: (_) @name) @definition.enum-member (#set! space case))
([(declaration_list (const_declaration (const_element . (name) @name)) @definition.constant)
  (enum_declaration_list (const_declaration (const_element . (name) @name)) @definition.constant)] (#set! space case))
((const_declaration (const_element . (name) @name)) @definition.constant (#set! space value) (#set! global))
(anonymous_class) @anonymous
((function_call_expression function: (name) @_callee
  arguments: (_ . (argument [(string) (encapsed_string)] @name) (argument [(anonymous_function) (arrow_function)])))
  @definition.test (#any-of? @_callee "it" "test" "describe"))

(_ [parameters: (_) (base_clause) (class_interface_clause)] @signature)
(_ [type: (_) return_type: (_)] @type)
(_ [(static_modifier) (abstract_modifier)] @tag)
(_ (visibility_modifier) @private (#eq? @private "private"))
[(class_declaration attributes: (_ (_ (attribute . (_) @decorator))))
  (method_declaration attributes: (_ (_ (attribute . (_) @decorator))))
  (function_definition attributes: (_ (_ (attribute . (_) @decorator))))]
((method_declaration attributes: (_ (_ (attribute . (_) @override)))) (#match? @override "^.?Override$"))
; A trait's methods hide those that the class inherits.
(_ body: (_ (use_declaration [(name) (qualified_name) (relative_name)] @base)))
(_ [(base_clause (_) @base) (class_interface_clause (_) @base)])

(namespace_definition) @hook.namespace
((assignment_expression left: (member_access_expression object: (_) @_this name: (name) @name)) @hook.assign
  (#eq? @_this "$this"))
(namespace_use_declaration [(namespace_use_clause) @name body: (_ (namespace_use_clause) @name)]) @hook.use
[(include_expression (_) @path) (include_once_expression (_) @path)
 (require_expression (_) @path) (require_once_expression (_) @path)] @import

([(member_call_expression object: (_) @receiver name: (name) @name)
  (nullsafe_member_call_expression object: (_) @receiver name: (name) @name)
  (scoped_call_expression scope: (_) @receiver name: (name) @name)] @reference.call (#set! space method))
([(member_access_expression object: (_) @receiver name: (name) @name)
  (nullsafe_member_access_expression object: (_) @receiver name: (name) @name)
  (scoped_property_access_expression scope: (_) @receiver name: (variable_name (name) @name))]
  @reference (#set! space field))
((class_constant_access_expression . (_) @receiver . (name) @name) @reference (#set! space case))
((function_call_expression function: [(name) (qualified_name) (relative_name)] @name)
  @reference.call (#set! space function))
[(object_creation_expression . (_) @name) (attribute . (_) @name)] @hook.new

; A name in one of these places is a type, and anywhere else a constant.
([(named_type (_) @reference) (base_clause (_) @reference) (class_interface_clause (_) @reference)
  (use_declaration (_) @reference) (object_creation_expression . (_) @reference) (attribute . (_) @reference)
  (scoped_call_expression scope: (_) @reference) (scoped_property_access_expression scope: (_) @reference)
  (class_constant_access_expression . (_) @reference) (binary_expression "instanceof" right: (_) @reference)]
  (#not-match? @reference "[^\\w\\\\\\x80-\\uffff]") (#set! space type))
([(name) (qualified_name) (relative_name)] @reference (#set! space value))
[(parenthesized_expression . (_) @value) (named_type (_) @value) (optional_type (_) @value)] @expression

(use_list (_ [(name) @possible (class_constant_access_expression (name) @possible .)]))
[(string) (encapsed_string)] @string
(binary_expression ".") @concatenation
(text) @hook.template
[(argument name: (_) @ignore) (subscript_expression (string) @ignore) (heredoc_body [(string_content) (escape_sequence)] @ignore)]
[(goto_statement) (named_label_statement) (namespace_use_declaration) (php_tag) (php_end_tag) (boolean) (null)
 (nowdoc) (heredoc_start) (heredoc_end) (primitive_type) (cast_type) (bottom_type)
 (var_modifier) (visibility_modifier)] @ignore
