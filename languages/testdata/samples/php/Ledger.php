<?php

declare(strict_types=1);

namespace Books\Store;

use Books\Model\{Account, Entry as Line};
use function array_map;

enum Kind: string implements HasLabel
{
    case Asset = 'asset';
    case Debt = 'debt';

    public function label(): string
    {
        return match ($this) {
            self::Asset => "An asset",
            default => 'Anything \'else\'',
        };
    }
}

/**
 * A ledger of accounts.
 */
#[Entity(table: 'ledgers'), Cached]
final class Ledger extends Base implements \Countable
{
    use Logs, Locks {
        Logs::open insteadof Locks;
        close as protected finish;
    }

    public const int LIMIT = 1_000;

    private static ?self $last = null;

    public private(set) float $rate = 1.5 {
        get => $this->rate;
        set(int|float $rate) {
            $this->rate = (float) $rate;
        }
    }

    public function __construct(private readonly Account $owner, protected array $lines = [])
    {
        static::$last = $this; // for reports
    }

    public function total(callable $keep, Line ...$more): int
    {
        $sum = 0;
        foreach ([...$this->lines, ...$more] as $index => ['amount' => $amount]) {
            if (!$keep($index) || $amount === null) {
                continue;
            } elseif ($amount > self::LIMIT) {
                throw new \RangeException("Line $index of {$this->owner->name} is over\n");
            } else {
                $sum += $amount ?? 0;
            }
        }
        return $sum;
    }

    public function report(): iterable
    {
        $title = <<<TEXT
            Ledger of {$this->owner?->name}
            at $this->rate\tpercent
            TEXT;
        $format = static fn(Line $line): string => $title . <<<'RAW'
            no $variable here
            RAW;
        try {
            yield from array_map($format, $this->lines);
        } catch (\TypeError | \ValueError $error) {
            error_log(message: $error->getMessage());
        } finally {
            unset($title);
        }
    }
}

function count_down(int &$left): void
{
    $step = function () use (&$left) {
        return --$left;
    };
    for ($i = 0; $i < 3; $i++) {
        switch ($step()) {
            case 0:
                break 2;
            default:
                echo new Ledger(new Account)->total(is_int(...)), PHP_EOL;
        }
    }
}
