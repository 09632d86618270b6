; On one node, the last pattern wins.

; Elements

[(STag (Name) @tag) (ETag (Name) @tag) (EmptyElemTag (Name) @tag)]
[(Attribute (Name) @attribute) (PseudoAtt (Name) @attribute)]
[(AttValue) (PseudoAttValue) (EntityValue) (PubidLiteral) (SystemLiteral)] @string
(URI) @string.special.url
[(EntityRef) (CharRef) (PEReference)] @constant.character.escape

(CData) @markup.raw
(Comment) @comment

; The prolog and processing instructions

(XMLDecl) @string
(PI) @string.special
["xml" "xml-stylesheet" "xml-model" (PITarget)] @keyword.directive
["version" "encoding" "standalone"] @attribute

; The DTD

["DOCTYPE" "ELEMENT" "ATTLIST" "ENTITY" "NOTATION" "CDATA"] @keyword.directive
["SYSTEM" "PUBLIC" "NDATA" "#REQUIRED" "#IMPLIED" "#FIXED"] @keyword
["EMPTY" "ANY" "#PCDATA" (StringType) (TokenizedType)] @type.builtin

[(doctypedecl (Name) @tag) (elementdecl (Name) @tag) (AttlistDecl (Name) @tag) (Mixed (Name) @tag) (children (Name) @tag)]
(AttDef (Name) @attribute)
[(GEDecl (Name) @constant) (PEDecl (Name) @constant) (Nmtoken) @constant]
[(NotationDecl (Name) @type) (NotationType (Name) @type) (NDataDecl (Name) @type)]

; Punctuation

["<" ">" "</" "/>" "<?" "?>" "<!" "<![" "]]>" "[" "]" "(" ")"] @punctuation.bracket
["=" ","] @punctuation.delimiter
["|" "?" "*" "+"] @operator
(PEDecl "%" @operator)
