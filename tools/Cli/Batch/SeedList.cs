namespace Cityloom.Cli;

/// <summary>The seeds of a batch, as typed: ranges such as 1..1000 and single seeds, with commas between.</summary>
internal sealed class SeedList
{
    private readonly List<(long First, long Last)> ranges = [];

    public SeedList(string text)
    {
        Text = text;
        static long Seed(string digits) => new TypedValue(digits, "--seeds").Whole<long>();
        var typed = text.Split(',').Select(part => part.Split("..") switch
        {
            [var one] when !one.TrimStart().AsSpan(Math.Min(1, one.TrimStart().Length)).Contains('-') => (Seed(one), Seed(one)),
            [var from, var to] when Seed(from) <= Seed(to) => (Seed(from), Seed(to)),
            _ => throw new InputException($"--seeds: '{part}' is no seed or range. Write the lower first, such as 1..1000."),
        });

        // A range with a separator of thousands would be read as other seeds than were meant.
        if (text.Split(',').Skip(1).Any(part => part.Trim() is ['0', >= '0' and <= '9', ..]))
            throw new InputException($"--seeds: commas part seeds, so '{text}' is unclear. Write numbers in full, such as 1..100000.");
        foreach (var (first, last) in typed.Order())
        {
            if (ranges.Count > 0 && first <= ranges[^1].Last)
                ranges[^1] = (ranges[^1].First, Math.Max(last, ranges[^1].Last));
            else
                ranges.Add((first, last));
        }
    }

    public string Text { get; }

    public Int128 Count => ranges.Aggregate(Int128.Zero, (sum, range) => sum + range.Last - range.First + 1);

    /// <summary>Each seed once, from the lowest.</summary>
    public IEnumerable<long> All()
    {
        foreach (var (first, last) in ranges)
        {
            for (Int128 seed = first; seed <= last; seed++)
                yield return (long)seed;
        }
    }
}
