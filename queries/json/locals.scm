; JSON binds no names; an object is the scope of its keys.

(object) @local.scope
