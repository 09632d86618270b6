; inherits: c

; Names

(namespace_identifier) @namespace
(using_declaration "namespace" [(identifier) @namespace (qualified_identifier name: (identifier) @namespace)])
(module_name (identifier) @namespace)
(concept_definition name: (identifier) @type)
(auto) @type.builtin
(this) @variable.builtin

(type_parameter_declaration (type_identifier) @type.parameter)
(variadic_type_parameter_declaration (type_identifier) @type.parameter)
(optional_type_parameter_declaration name: (type_identifier) @type.parameter)

(parameter_declaration declarator: (reference_declarator (identifier) @variable.parameter))
(optional_parameter_declaration declarator: [(identifier) @variable.parameter (_ (identifier) @variable.parameter)])
(variadic_declarator (identifier) @variable.parameter)

; Functions

(function_declarator
  declarator: [
    (template_function name: (identifier) @function)
    (qualified_identifier name: (identifier) @function)
    (qualified_identifier name: (qualified_identifier name: (identifier) @function))
    (qualified_identifier name: (qualified_identifier name: (qualified_identifier name: (identifier) @function)))
    (field_identifier) @function.method
  ])

(call_expression
  function: [
    (template_function name: (identifier) @function.call)
    (qualified_identifier name: [(identifier) @function.call (template_function name: (identifier) @function.call)])
    (qualified_identifier
      name: (qualified_identifier name: [(identifier) @function.call (template_function name: (identifier) @function.call)]))
    (qualified_identifier name: (qualified_identifier name: (qualified_identifier name: (identifier) @function.call)))
  ])

(template_method name: (field_identifier) @function.method.call)
(field_declaration_list (_ declarator: (function_declarator declarator: (identifier) @constructor)))
(destructor_name (identifier) @constructor)

; Literals

(raw_string_literal) @string
(literal_suffix) @operator

; Keywords

["try" "catch" "throw" "noexcept" "__catch"] @keyword.control.exception
["co_return" "co_yield"] @keyword.control.return
"co_await" @keyword.control
["import" "export" "module"] @keyword.control.import
["class" "typename" "template" "concept" "namespace" "using" "decltype"] @keyword.storage.type
["requires" "static_assert" "operator"] @keyword
[(access_specifier) (virtual_specifier) "virtual" "explicit" "friend" "inline" "constexpr" "consteval"] @keyword.storage.modifier
["new" "delete" "and" "or" "not" "xor" "bitand" "bitor" "compl" "not_eq" "and_eq" "or_eq" "xor_eq"] @keyword.operator

((identifier) @keyword.operator
  (#any-of? @keyword.operator "static_cast" "dynamic_cast" "reinterpret_cast" "const_cast" "typeid" "noexcept"))

; Punctuation

["<=>" ".*" "->*"] @operator
(template_argument_list ["<" ">"] @punctuation.bracket)
(template_parameter_list ["<" ">"] @punctuation.bracket)
