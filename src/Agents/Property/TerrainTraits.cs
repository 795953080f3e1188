namespace Cityloom.Agents;

/// <summary>The attributes of table I that the terrain alone gives. Each patch's are worked out when first asked for.</summary>
internal sealed class TerrainTraits
{
    /// <summary>The height above the mean that homes like best, in metres. From 0 to 30.</summary>
    private const double DesirableRise = 6;

    /// <summary>The standard deviation of the bell curve around that height, in metres. From 4 to 20.</summary>
    private const double RiseSpread = 8;

    /// <summary>Water farther away than this many patches counts as being at this distance.</summary>
    private const float FarthestWater = 100;

    private readonly Land land;
    private readonly Values[] known;
    private readonly double meanHeight;
    private readonly double waterLevel;

    public TerrainTraits(Land land)
    {
        this.land = land;
        known = new Values[land.Grid.Count];
        var all = Enumerable.Range(0, land.Grid.Count);
        float[] dry = [.. all.Where(patch => land[patch] == Ground.Buildable && land.IsInWorld(patch))
            .Select(patch => land.Heights[patch])];
        meanHeight = dry.DefaultIfEmpty().Average(height => (double)height);
        waterLevel = all.Where(patch => land.ToWater[patch] < 0).Select(patch => (double)land.Heights[patch])
            .DefaultIfEmpty(dry.DefaultIfEmpty().Min()).Average();
    }

    public ref readonly Values this[int patch]
    {
        get
        {
            if (known[patch].NearWater == 0)
                known[patch] = Survey(patch);
            return ref known[patch];
        }
    }

    private Values Survey(int patch)
    {
        double height = land.Heights[patch];
        double sum = 0, squares = 0;
        foreach (int offset in land.Circle)
        {
            double rise = land.Heights[patch + offset] - height;
            sum += rise;
            squares += rise * rise;
        }
        double variance = Math.Max(0, squares / land.Circle.Length - Math.Pow(sum / land.Circle.Length, 2));
        return new Values(
            ElevationAdvantage: (float)Math.Exp(-Math.Pow(height - meanHeight - DesirableRise, 2) / (2 * RiseSpread * RiseSpread)),
            Levelness: (float)Math.Exp(-variance),
            Ruggedness: (float)variance,
            FloodPlain: (float)Math.Pow(Math.Max(1, height - waterLevel), -2),
            NearWater: (float)Math.Pow(1 + Math.Clamp(land.ToWater[patch], 0, FarthestWater), -2));
    }

    internal readonly record struct Values(float ElevationAdvantage, float Levelness, float Ruggedness, float FloodPlain, float NearWater);
}
