(list name: (word) @name) @definition.list
