#nullable enable
global using System.Linq;
using System.Collections.Generic;
using Stop = (string Name, int Minute);

namespace Example.Transit;

public enum Mode : byte
{
    Bus = 1,
#if RAIL
    Train = 1 << 1,
#endif
    Ferry = 0x04,
}

public sealed record Line(string Name, Mode Mode, params Stop[] Stops) : IComparable<Line>
{
    public int CompareTo(Line? other) => Name.CompareTo(other?.Name ?? "");
}

/// <summary>
/// Knows when each line calls at each stop.
/// </summary>
[Serializable, Obsolete("Use the planner", error: false)]
public partial class Timetable<TKey>(IClock clock) where TKey : notnull, IEquatable<TKey>
{
    private const double Slack = 1.5e-1;
    private readonly Dictionary<TKey, List<Line>> lines = new();

    public event EventHandler<Line>? Added;

    #region Properties
    public required string Title
    {
        get;
        init => field = value.Trim();
    }

    public Line this[TKey key, int index] => lines[key][^index];
    #endregion

    public void Add(TKey key, Line line)
    {
        if (!lines.TryGetValue(key, out var known))
        {
            lines[key] = known = [];
        }
        known.Add(line with { Name = line.Name.ToUpper() });
#if DEBUG && !QUIET
        Console.WriteLine($"added {line.Name,-8} at {clock.Now:HH:mm}\n");
#else
        Added?.Invoke(this, line);
#endif
    }

    public static string Describe(object item) => item switch
    {
        Line { Mode: Mode.Bus or Mode.Ferry, Stops: [var first, .., _] } => first.Name,
        int minutes when minutes is > 0 and < 60 => $$"""{"wait": {{minutes}}}""",
        not null => @"C:\lines\""old""",
        _ => throw new ArgumentNullException(nameof(item)),
    };

    public async Task<int> WaitAsync(string stop, CancellationToken token = default)
    {
        var minutes = from line in lines.Values.SelectMany(known => known)
                      from call in line.Stops
                      where call.Name == stop
                      orderby call.Minute descending
                      select call.Minute;
        try
        {
            var (least, most) = (minutes.Min(), minutes.Max());
            for (int left = least; left < most; left++)
            {
                await Task.Delay((int)(left * Slack), token); // a stand-in
            }
            return most > least ? most - least : 'a';
        }
        catch (InvalidOperationException e) when (e.Message is not "")
        {
            return -1;
        }
    }
}

internal static class Lines
{
    extension(Line line)
    {
        public bool IsLoop => line.Stops[0] == line.Stops[^1];
    }
}
