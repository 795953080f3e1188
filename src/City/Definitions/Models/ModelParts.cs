namespace Cityloom.City;

/// <summary>How much each of the five terms counts (Groenewegen's table 6.1).</summary>
internal sealed record TermWeights(double Neighbours, double Terrain, double Area, double River, double Highway);

/// <summary>The figures that shape districts.</summary>
/// <param name="Area">The ground for one district, in square metres.</param>
/// <param name="MinDistance">The least distance between two sites, in metres.</param>
/// <param name="CandidateFactor">The candidates for each district.</param>
/// <param name="Riverbank">How far from a river its bank reaches, in metres.</param>
/// <param name="CloseToHighway">How far from a highway counts as close, in metres.</param>
/// <param name="EdgeNoise">The steepest slope at which a district's edge leaves the straight line.</param>
internal sealed record DistrictRules(
    double Area, double MinDistance, double CandidateFactor, double Riverbank, double CloseToHighway, double EdgeNoise);

/// <summary>The figures that shape the limits.</summary>
/// <param name="Irregularity">How far the outline usually strays from a circle, as a share of the radius.</param>
/// <param name="Setback">The strip left free along water, in metres.</param>
/// <param name="Forbidden">A bit for each <see cref="TerrainType"/> on which nothing is built.</param>
internal sealed record LimitRules(double Irregularity, double Setback, int Forbidden)
{
    public bool Allows(TerrainType type) => (Forbidden >> (int)type & 1) == 0;

    public bool IsBuildable(TerrainCell cell) => cell.Surveyed && cell.Water == WaterKind.None && Allows(cell.Type);

    /// <summary>Whether a city can spread over the cell: by building on it, or by bridging it.</summary>
    public bool IsPassable(TerrainCell cell) =>
        cell.Surveyed && (cell.Water == WaterKind.River || (cell.Water == WaterKind.None && Allows(cell.Type)));
}

/// <summary>The figures that shape roads.</summary>
/// <param name="Widths">The width of each <see cref="RoadClass"/>, in metres.</param>
/// <param name="Pavement">The strip between the kerb and the lots, in metres.</param>
/// <param name="Gradients">
/// For each <see cref="RoadClass"/>, the steepest rise over run. A highway, which may run in a cutting, pays double at its figure.
/// </param>
/// <param name="BridgeCost">How many metres of level highway cost as much as one of bridge.</param>
/// <param name="BridgeSpacing">The least distance from a street bridge to any other bridge, in metres.</param>
internal sealed record RoadRules(double[] Widths, double Pavement, double[] Gradients, double BridgeCost, double BridgeSpacing)
{
    public double WidthOf(RoadClass rank) => Widths[(int)rank];

    public double GradientOf(RoadClass rank) => Gradients[(int)rank];
}

/// <summary>One kind of core.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Shares">The share of each use, adding up to one.</param>
/// <param name="First">A use that the core has exactly once, placed before all others.</param>
/// <param name="Plan">How its main streets run.</param>
/// <param name="Streets">The pattern of its other streets.</param>
internal sealed record CoreModel(string Name, double[] Shares, UseId? First, CorePlan Plan, StreetPattern Streets);

/// <summary>The halves from which cities get their names.</summary>
internal sealed record PlaceNames(string[] Beginnings, string[] Endings)
{
    public string For(long seed)
    {
        var random = new SeededRandom(seed, "name");
        return Beginnings[random.Below(Beginnings.Length)] + Endings[random.Below(Endings.Length)];
    }
}
