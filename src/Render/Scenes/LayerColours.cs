namespace Cityloom.Render;

/// <summary>Gives each layer that names no colour one that follows from its name, or the next if another layer has that.</summary>
internal sealed class LayerColours(IEnumerable<Colour> given)
{
    /// <summary>Between two colours, in the sum of their channels' differences.</summary>
    private const int LeastDifference = 70;

    /// <summary>Deeper than those of land uses, roads and water, so that they stand out on any of them.</summary>
    private static readonly Colour[] Choices =
    [
        .. new[] { 0xd6006e, 0x0057d9, 0x008542, 0x6a1fc2, 0xe85d00, 0x0092a8, 0x8c1515, 0x14286e, 0xb72bd6, 0x22262b, 0x00504a, 0xe0191f }
            .Select(Colour.Of),
    ];

    private readonly List<Colour> taken = [.. given];

    public Colour Take(string name)
    {
        var random = new SeededRandom(0, name);
        int first = random.Below(Choices.Length);
        Colour[] inTurn = [.. Choices[first..], .. Choices[..first]];
        int free = Array.FindIndex(inTurn, choice => taken.TrueForAll(other => Difference(choice, other) >= LeastDifference));

        // Once all are in use, a blend of two.
        var colour = free >= 0 ? inTurn[free] : inTurn[0].Toward(inTurn[1 + random.Below(inTurn.Length - 1)], random.Between(0.3, 0.7));
        taken.Add(colour);
        return colour;
    }

    private static int Difference(Colour one, Colour other) =>
        Math.Abs(one.Red - other.Red) + Math.Abs(one.Green - other.Green) + Math.Abs(one.Blue - other.Blue);
}
