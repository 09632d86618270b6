package org.example.ledger;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.*;
import java.util.function.Function;
import module java.base;

/**
 * Keeps the entries of some accounts, in the order in which they were made.
 */
public final class Ledger<K extends Comparable<? super K>> implements Iterable<Ledger.Entry> {
    private static final long LIMIT = 1_000_000L;
    private final Map<K, List<Entry>> entries = new TreeMap<>();
    private int[][] totals = {{0, 0x1F}, {017, 0b11}};

    /// One change of a **balance**.
    public sealed interface Entry permits Credit, Debit {
        long cents();

        default boolean isLarge() {
            return Math.abs(cents()) >= LIMIT >> 2;
        }
    }

    record Credit(long cents, String... notes) implements Entry {
        Credit {
            assert cents > 0 : "a credit is positive";
        }
    }

    record Debit(long cents) implements Entry {}

    enum Currency {
        EURO('€'),
        YEN('\u00a5') {
            @Override
            double scale() { return 1e0; }
        };

        final char sign;

        Currency(char sign) { this.sign = sign; }

        double scale() { return .01; }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    public Ledger(Object seed) {
        requireNonNull(seed);
        super();
        if (seed instanceof Map<?, ?> map && !map.isEmpty()) {
            entries.putAll((Map<K, List<Entry>>) map);
        }
    }

    static String describe(Entry entry) {
        return switch (entry) {
            case Credit(long cents, _) when cents > LIMIT -> "a windfall";
            case Credit credit -> "in: " + credit.cents();
            case null, default -> {
                yield """
                    out,\tor "nothing" \
                    at all""";
            }
        };
    }

    long load(Path file, Function<String, K> key) throws IOException {
        long sum = 0;
        try (var reader = Files.newBufferedReader(file)) {
            lines:
            for (String line; (line = reader.readLine()) != null; ) {
                String[] parts = line.split(",");
                switch (parts.length) {
                    case 0:
                    case 1:
                        continue lines;
                    default:
                        sum += parts[1].isEmpty() ? -1 : Long.parseLong(parts[1]);
                }
                entries.computeIfAbsent(key.apply(parts[0]), _ -> new ArrayList<>()).add(new Debit(sum));
            }
        } catch (NumberFormatException | IllegalStateException e) {
            throw new IOException("bad line", e); // the cause is kept
        } finally {
            totals[0][1]++;
        }
        return sum;
    }

    @Override
    public Iterator<Entry> iterator() {
        return entries.values().stream().flatMap(List::stream).filter(e -> e.cents() != 0).iterator();
    }
}
