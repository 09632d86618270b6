; The outline of a script is its functions, and the variables that it sets at the top level.

(function_definition name: (word) @name) @definition.function

(program (declaration_command "readonly" (variable_assignment name: (variable_name) @name) @definition.constant))
(program (declaration_command (variable_assignment name: (variable_name) @name) @definition.variable))
(program (variable_assignment name: (variable_name) @name) @definition.variable)

(command name: (command_name (word) @name)) @reference.call
