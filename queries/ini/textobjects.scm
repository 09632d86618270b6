(section (setting)* @class.inside) @class.around
(setting (setting_value)? @entry.inside) @entry.around

(comment) @comment.inside
(comment)+ @comment.around
