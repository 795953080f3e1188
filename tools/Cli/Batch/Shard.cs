namespace Cityloom.Cli;

/// <summary>One of several disjoint parts of a batch.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Parse(string text)
    {
        int[] numbers = Array.ConvertAll(text.Split('/'), digits => new TypedValue(digits, "--shard").Whole<int>());
        return numbers is [>= 0 and var index, var count] && index < count
            ? new Shard(index, count)
            : throw new InputException($"--shard: '{text}' is not I/N with I from 0 to N - 1. For four parts, use 0/4 to 3/4.");
    }

    /// <summary>Cities are dealt out in turn, and each seed starts one part further on, so that no part gets all the large ones.</summary>
    /// <param name="cities">The whole batch, by seed and variant.</param>
    /// <param name="variants">The cities that each seed has.</param>
    public IEnumerable<CityKey> Of(IEnumerable<CityKey> cities, int variants)
    {
        var (index, count) = this;
        return cities.Where((city, place) => (place / variants + city.Variant) % count == index);
    }
}
