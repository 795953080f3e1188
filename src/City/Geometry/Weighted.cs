namespace Cityloom.City;

/// <summary>One or more things, each with a weight above zero.</summary>
internal sealed record Weighted<T>((T Thing, double Weight)[] Entries)
{
    private readonly double total = Entries.Sum(entry => entry.Weight);

    public T Draw(SeededRandom random)
    {
        double draw = random.NextDouble() * total;
        foreach (var (thing, weight) in Entries)
        {
            if ((draw -= weight) < 0)
                return thing;
        }

        return Entries[^1].Thing;
    }
}
