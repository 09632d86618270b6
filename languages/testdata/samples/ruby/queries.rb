def find(id)
  run(<<~SQL, id, <<~NOTE) # two bodies follow
    SELECT name FROM people WHERE id = #{id}
  SQL
    It's "quoted", and <<NOT a heredoc.
  NOTE
end

BANNER = <<EOS
  EOS
EOS
  .strip

rows = [<<-A, 1 << 2,
  first
  A
        "<<B"]
__END__
Anything ) at all.
