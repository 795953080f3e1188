namespace Cityloom.Systems;

/// <summary>Walks along a ray, over a river, to the first place that is a setback from the water. The sea stops it.</summary>
/// <param name="Terrain">The ground and its water.</param>
/// <param name="Setback">How far from the water a bank is, in metres.</param>
/// <param name="StepMetres">The least distance from one sample to the next.</param>
internal readonly record struct BankProbe(TerrainGrid Terrain, double Setback, double StepMetres)
{
    /// <summary>How far along the ray the first sample lies, in metres.</summary>
    public double FirstMetres { get; init; }

    /// <summary>A bank counts only if it is more than this many metres along the ray.</summary>
    public double NearestBankMetres { get; init; } = double.NegativeInfinity;

    /// <summary>A step is at least this share of the distance to the nearest bank, from 0 to 1. With 0 all steps are equal.</summary>
    public double StrideShare { get; init; }

    /// <summary>Whether the ray starts in the river, so that the first bank is the far one.</summary>
    public bool StartsInWater { get; init; }

    /// <summary>
    /// If given, the probe may walk overland, as far as the map's edge, and a bank must be ground that this test accepts.
    /// Otherwise it gives up at a bank that comes before the water.
    /// </summary>
    public Func<Vec2, bool>? OpenGround { get; init; }

    /// <summary>The last bank before the water, or else the ray's start, and the first bank beyond it; null if there is none.</summary>
    /// <param name="from">Where the ray starts.</param>
    /// <param name="heading">Its direction, of length 1.</param>
    /// <param name="longest">Its length, in metres.</param>
    public Bridgeheads? Cross(Vec2 from, Vec2 heading, double longest)
    {
        var near = from;
        bool hasMetWater = StartsInWater;
        double distance = FirstMetres;
        while (distance < longest)
        {
            var point = from + heading * distance;
            double shore = Terrain.ShoreDistanceAt(point);
            if (IsStopped(point, shore))
                return null;
            hasMetWater |= shore < 0;
            if (IsBank(point, shore, distance))
            {
                if (hasMetWater)
                    return new Bridgeheads(near, point);
                if (OpenGround is null)
                    return null;
                near = point;
            }
            distance += Math.Max(StepMetres, StrideShare * (Setback - shore));
        }
        return null;
    }

    private bool IsBank(Vec2 point, double shore, double distance) =>
        shore >= Setback && distance > NearestBankMetres && (OpenGround is null || OpenGround(point));

    /// <summary>A walk overland may pass over the dry corner of a cell of sea.</summary>
    private bool IsStopped(Vec2 point, double shore) =>
        OpenGround is null ? IsSea(point) : !Terrain.Layout.Bounds.Contains(point) || (shore < 0 && IsSea(point));

    private bool IsSea(Vec2 point) => Terrain.CellAt(point).Water == WaterKind.Sea;
}
