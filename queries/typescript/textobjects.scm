; inherits: javascript

[(function_signature) (method_signature) (abstract_method_signature)] @function.around

[
  (abstract_class_declaration body: (_) @class.inside)
  (interface_declaration body: (_) @class.inside)
  (enum_declaration body: (_) @class.inside)
  (type_alias_declaration value: (_) @class.inside)
] @class.around

(((_) @parameter.inside @parameter.around . ","? @parameter.around)
  (#has-parent? @parameter.inside type_parameters type_arguments)
  (#not-kind-eq? @parameter.inside comment))

[(property_signature) (enum_assignment)] @entry.around
(enum_body name: (_) @entry.around)
