namespace Cityloom.Systems;

/// <summary>Ground as plain grids, before it is classified and made into entities. A grid left out is the same everywhere.</summary>
/// <param name="Grid">The cells.</param>
/// <param name="Heights">In metres; on water, the surface.</param>
internal sealed record Landscape(GridLayout Grid, float[] Heights)
{
    /// <summary>The dryness above which level ground is dirt.</summary>
    public const float DirtDryness = 1;

    /// <summary>The dryness above which level ground is desert.</summary>
    public const float DesertDryness = 2;

    /// <summary>How far up a river's mouth the water counts as sea, in cells. From 1 to 4.</summary>
    public const int EstuaryCells = 2;

    /// <summary>The side of a cell for a city of the usual diameter, in metres. From 10 to 50.</summary>
    private const double UsualCellMetres = 25;
    private const double UsualDiameterMetres = 6000;

    /// <summary>The side of a cell grows as this power of the diameter. From 0 (one size) to 1 (one count of cells).</summary>
    private const double CellGrowth = 0.65;

    /// <summary>The least side of a cell, in metres. From 5 to 25.</summary>
    private const double SmallestCellMetres = 10;

    /// <summary>The map reaches this many diameters from the centre (from 0.6 to 1), and then a margin in metres.</summary>
    private const double ReachInDiameters = 0.64;
    private const double MarginMetres = 120;

    /// <summary>Metres from the water's edge, negative in the water; null if there is no water.</summary>
    public float[]? Shore { get; init; }

    /// <summary>Metres from the part of the map whose water is sea or lake, negative within it; null if there is neither.</summary>
    public float[]? Sea { get; init; }

    /// <summary>The same for the lakes alone.</summary>
    public float[]? Lakes { get; init; }

    /// <summary>What had to be guessed of measured ground.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How dry the ground is: see <see cref="DirtDryness"/> and <see cref="DesertDryness"/>.</summary>
    public float[]? Dryness { get; init; }

    /// <summary>The types that a sketch gives, which stand whatever the slope.</summary>
    public TerrainType?[]? Painted { get; init; }

    /// <summary>The cells of which nothing is known.</summary>
    public bool[]? Unknown { get; init; }

    /// <summary>Cells grow more slowly than the city, so a village has a fine grid and a metropolis a grid that fits in memory.</summary>
    public static double CellSizeFor(double diameter) =>
        Math.Max(SmallestCellMetres, Math.Round(UsualCellMetres * Math.Pow(diameter / UsualDiameterMetres, CellGrowth)));

    /// <summary>How far the map reaches from the centre, to show the country around the city.</summary>
    public static double ReachFor(double diameter) => ReachInDiameters * diameter + MarginMetres;
}
