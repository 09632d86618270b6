; The outline is the root and two levels below it, and the declarations of the DTD.

(document root: (element . (_ (Name) @name)) @definition.module)
(document root: (element (content (element . (_ (Name) @name)) @definition.field)))
(document root: (element (content (element (content (element . (_ (Name) @name)) @definition.field)))))

(elementdecl (Name) @name) @definition.type
[(GEDecl (Name) @name) (PEDecl (Name) @name)] @definition.constant
