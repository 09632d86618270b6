(function name: (name) @name) @definition.function
