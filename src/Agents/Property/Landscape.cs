namespace Cityloom.Agents;

/// <summary>The attributes of table I that the terrain alone gives. Each patch's are worked out when first asked for.</summary>
internal sealed class Landscape
{
    /// <summary>The height above the mean that homes like best, in metres.</summary>
    private const double DesirableRise = 6;

    private readonly Land land;
    private readonly Lie[] known;
    private readonly double meanHeight;
    private readonly double waterLevel;

    public Landscape(Land land)
    {
        this.land = land;
        known = new Lie[land.Grid.Count];
        var all = Enumerable.Range(0, land.Grid.Count);
        float[] dry = [.. all.Where(patch => land[patch] == Ground.Buildable && land.IsInWorld(patch))
            .Select(patch => land.Heights[patch])];
        meanHeight = dry.DefaultIfEmpty().Average(height => (double)height);
        waterLevel = all.Where(patch => land.ToWater[patch] < 0).Select(patch => (double)land.Heights[patch])
            .DefaultIfEmpty(dry.DefaultIfEmpty().Min()).Average();
    }

    public ref readonly Lie this[int patch]
    {
        get
        {
            if (known[patch].NearWater == 0)
                known[patch] = Survey(patch);
            return ref known[patch];
        }
    }

    private Lie Survey(int patch)
    {
        double height = land.Heights[patch], sum = 0, squares = 0;
        foreach (int offset in land.Circle)
        {
            double rise = land.Heights[patch + offset] - height;
            (sum, squares) = (sum + rise, squares + rise * rise);
        }
        double variance = Math.Max(0, squares / land.Circle.Length - Math.Pow(sum / land.Circle.Length, 2));
        return new Lie(
            (float)Math.Exp(-Math.Pow(height - meanHeight - DesirableRise, 2) / 128),
            (float)Math.Exp(-variance),
            (float)variance,
            (float)Math.Pow(Math.Max(1, height - waterLevel), -2),
            (float)Math.Pow(1 + Math.Clamp(land.ToWater[patch], 0, 100), -2));
    }

    internal readonly record struct Lie(float ElevationAdvantage, float Levelness, float Ruggedness, float FloodPlain, float NearWater);
}
