namespace Cityloom.Systems;

/// <summary>Ground as plain grids, before it is classified and made into entities. A grid left out is the same everywhere.</summary>
/// <param name="Grid">The cells.</param>
/// <param name="Heights">In metres; on water, the surface.</param>
internal sealed record Landscape(GridLayout Grid, float[] Heights)
{
    /// <summary>Metres from the water's edge, negative in the water; null if there is no water.</summary>
    public float[]? Shore { get; init; }

    /// <summary>Metres from the part of the map whose water is sea or lake, negative within it; null if there is neither.</summary>
    public float[]? Sea { get; init; }

    /// <summary>The same for the lakes alone.</summary>
    public float[]? Lakes { get; init; }

    /// <summary>What had to be guessed of measured ground.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Level ground is dirt where this is over 1, and desert where it is over 2.</summary>
    public float[]? Dryness { get; init; }

    /// <summary>The types that a sketch gives, which stand whatever the slope.</summary>
    public TerrainType?[]? Painted { get; init; }

    /// <summary>The cells of which nothing is known.</summary>
    public bool[]? Unknown { get; init; }

    /// <summary>Cells grow more slowly than the city, so a village has a fine grid and a metropolis a grid that fits in memory.</summary>
    public static double CellSizeFor(double diameter) => Math.Max(10, Math.Round(25 * Math.Pow(diameter / 6000, 0.65)));

    /// <summary>How far the map reaches from the centre, to show the country around the city.</summary>
    public static double ReachFor(double diameter) => 0.64 * diameter + 120;
}
