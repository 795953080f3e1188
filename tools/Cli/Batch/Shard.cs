namespace Cityloom.Cli;

/// <summary>One of several disjoint parts of a batch: every so-manyth seed, with all its variants.</summary>
/// <remarks>It goes by a seed's place in the list, so that parts are equal whatever the seeds are.</remarks>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Parse(string text) =>
        text.Split('/') is [var part, var whole] && new Shard(Number(part), Number(whole)) is var shard && shard.Index >= 0
            && shard.Index < shard.Count
            ? shard
            : throw new InputException($"--shard: '{text}' is not I/N with I from 0 to N - 1. For four parts, use 0/4 to 3/4.");

    public IEnumerable<long> Of(IEnumerable<long> seeds)
    {
        var (index, count) = this;
        return seeds.Where((_, place) => place % count == index);
    }

    private static int Number(string digits) => new TypedValue(digits, "--shard").Whole<int>();
}
