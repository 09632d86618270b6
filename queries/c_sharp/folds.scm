[
  (declaration_list) (enum_member_declaration_list) (accessor_list)
  (block) (switch_body) (switch_section) (switch_expression) (query_expression)
  (parameter_list) (argument_list) (initializer_expression) (collection_expression) (anonymous_object_creation_expression)
  (verbatim_string_literal) (raw_string_literal) (interpolated_string_expression)
  (preproc_if) (preproc_elif) (preproc_else)
] @fold

(using_directive)+ @fold.imports
(comment)+ @fold

; A region with no other inside it.
((preproc_region) @fold.region . (_)* @_inside . (preproc_endregion) @fold.region
  (#not-kind-eq? @_inside "preproc_region" "preproc_endregion"))
