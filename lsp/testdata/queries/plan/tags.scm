(task name: (name) @name) @definition.function
(let name: (name) @name) @definition.key
