; An element stands for a function, and an attribute for a parameter.

(element . (start_tag) . (_)* @function.inside . (end_tag) .) @function.around
(element) @function.around
[(script_element (raw_text) @function.inside) (style_element (raw_text) @function.inside)] @function.around

(attribute [(attribute_value) @parameter.inside (quoted_attribute_value (attribute_value) @parameter.inside)]?) @parameter.around

(comment) @comment.inside
(comment)+ @comment.around
