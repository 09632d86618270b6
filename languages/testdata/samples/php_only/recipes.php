// Snippets as a manual shows them, with no opening tag.

$names = ['ada', 'grace', 'edsger', 'barbara'];
$lengths = array_combine($names, array_map(strlen(...), $names));
arsort($lengths);

foreach ($lengths as $name => $length) {
    printf("%-10s %d\n", ucfirst($name), $length);
}

function chunks(iterable $items, int $size = 10): Generator
{
    $chunk = [];
    foreach ($items as $key => $item) {
        $chunk[$key] = $item;
        if (count($chunk) >= $size) {
            yield $chunk;
            $chunk = [];
        }
    }
    if ($chunk !== []) {
        yield $chunk;
    }
}

interface Shape
{
    public function area(): float;
}

final readonly class Circle implements Shape
{
    public function __construct(public float $radius = 1.0)
    {
    }

    public function area(): float
    {
        return M_PI * $this->radius ** 2;
    }
}

$shapes = [new Circle(), new Circle(radius: 2.5)];
usort($shapes, fn(Shape $a, Shape $b) => $b->area() <=> $a->area());
[$largest, $smallest] = $shapes;

$verdict = match (true) {
    $largest->area() > 10 => 'large',
    $largest->area() > 1, $smallest === null => 'medium',
    default => 'small',
};

$statement = $database->prepare(<<<SQL
    SELECT name, area FROM shapes
    WHERE area > {$smallest->area()}
    SQL);

try {
    $statement->execute() or throw new RuntimeException("No $verdict shapes");
    while ($row = $statement->fetch()) {
        echo $row['name'], ': ', number_format((float) $row['area'], 2), PHP_EOL;
    }
} catch (PDOException $error) {
    error_log($error->getMessage());
    exit(1);
}

$counter = new class implements Countable {
    private static int $made = 0;

    public function count(): int
    {
        return ++self::$made;
    }
};

// Ask up to three times, until a line is not empty.
$tries = 0;
do {
    $line = fgets(STDIN) ?: '';
    $tries += count($counter);
} while (trim($line) === '' && $tries < 3);

if (isset($_GET['page'])): ?>
    <p>Page <?= (int) $_GET['page'] ?></p>
<?php endif;
