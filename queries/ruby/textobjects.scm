[(class) (singleton_class) (module)] @class.around
(class body: (_) @class.inside)
(singleton_class body: (_) @class.inside)
(module body: (_) @class.inside)

[(method) (singleton_method) (lambda)] @function.around
(method body: (_) @function.inside)
(singleton_method body: (_) @function.inside)
(call block: (_) @function.around)
(block body: (_) @function.inside)
(do_block body: (_) @function.inside)

(method_parameters (_) @parameter.inside @parameter.around . ","? @parameter.around)
(lambda_parameters (_) @parameter.inside @parameter.around . ","? @parameter.around)
(block_parameters (_) @parameter.inside @parameter.around . ","? @parameter.around)
(argument_list (_) @parameter.inside @parameter.around . ","? @parameter.around)

(array (_) @entry.around)
(hash (_) @entry.around)
(pair value: (_) @entry.inside)
[(bare_string) (bare_symbol)] @entry.around

(comment) @comment.inside
(comment)+ @comment.around

; The tests of Minitest and of RSpec.

((method name: (identifier) @_name body: (_)? @test.inside) @test.around
  (#match? @_name "^test_"))
((call !receiver method: (identifier) @_name block: (_ body: (_)? @test.inside)) @test.around
  (#any-of? @_name "it" "specify" "test" "scenario"))
