; inherits: javascript

; Types

(type_identifier) @type
(type_parameter name: (type_identifier) @type.parameter)
(mapped_type_clause name: (type_identifier) @type.parameter)
(infer_type . (type_identifier) @type.parameter)
[(predefined_type) (this_type)] @type.builtin
((type_identifier) @type.builtin
  (#any-of? @type.builtin "bigint" "intrinsic"))

(extends_clause value: [(identifier) @type (member_expression property: (_) @type)])
(generic_type name: (member_expression property: (_) @type))
(type_annotation (member_expression property: (_) @type))
(enum_declaration name: (identifier) @type)
(enum_body name: (property_identifier) @constant)
(enum_assignment name: (property_identifier) @constant)

(template_literal_type) @string
(template_type ["${" "}"] @punctuation.special)

; Namespaces

(internal_module name: (identifier) @namespace)
(module name: (identifier) @namespace)
(nested_type_identifier module: (identifier) @namespace)
(nested_identifier [(identifier) (property_identifier)] @namespace)
(nested_identifier (member_expression [(identifier) (property_identifier)] @namespace))
(import_require_clause (identifier) @namespace)

; Parameters

(required_parameter [pattern: (identifier) name: (identifier)] @variable.parameter)
(optional_parameter [pattern: (identifier) name: (identifier)] @variable.parameter)
(required_parameter name: (rest_pattern (identifier) @variable.parameter))
([
  (shorthand_property_identifier_pattern) @variable.parameter
  (array_pattern (identifier) @variable.parameter)
  (pair_pattern value: (identifier) @variable.parameter)
  (assignment_pattern left: (identifier) @variable.parameter)
  (rest_pattern (identifier) @variable.parameter)
]
  (#reaches? @variable.parameter formal_parameters required_parameter optional_parameter
    array_pattern object_pattern pair_pattern assignment_pattern object_assignment_pattern rest_pattern))
(index_signature name: (identifier) @variable.parameter)
(type_predicate name: (identifier) @variable.parameter)
(asserts (identifier) @variable.parameter)

; Functions

(function_signature name: (identifier) @function)
(method_signature name: [(property_identifier) (private_property_identifier)] @function.method)
(abstract_method_signature name: (property_identifier) @function.method)
(property_signature name: (property_identifier) @function.method type: (type_annotation (function_type)))
(public_field_definition
  name: [(property_identifier) (private_property_identifier)] @function.method
  value: [(arrow_function) (function_expression) (generator_function)])
((class_body (method_signature name: (property_identifier) @constructor))
  (#eq? @constructor "constructor"))

; Keywords

["implements" "asserts" "global"] @keyword
["enum" "interface" "module" "namespace" "type"] @keyword.storage.type
["abstract" "declare" "override" "private" "protected" "public" "readonly" "out"] @keyword.storage.modifier
["infer" "is" "keyof" "satisfies"] @keyword.operator
"require" @keyword.control.import

(type_parameter ["const" "in"] @keyword.storage.modifier)
(as_expression "as" @keyword.operator)
(mapped_type_clause "as" @keyword.operator)
(constructor_type "new" @keyword.operator)
(construct_signature "new" @keyword.operator)
(predefined_type "void" @type.builtin)

; Operators and punctuation

["?:" "+?:" "-?:"] @operator
"?." @punctuation.delimiter
(conditional_type ":" @operator)
(type_arguments ["<" ">"] @punctuation.bracket)
(type_parameters ["<" ">"] @punctuation.bracket)
