namespace Cityloom.Systems;

/// <summary>Makes as many districts as the ground has room for, and draws a land use for each (Groenewegen's section 6.2).</summary>
/// <remarks>Each draw is independent, so the order of drawing is already the random order of placement. The core comes first.</remarks>
internal sealed class AssignmentSystem(CityLayout city) : CitySystem(city)
{
    /// <summary>The time to place grows with districts × candidates. At this many candidates it is minutes.</summary>
    private const int MostCandidates = 1_500_000;

    /// <summary>The number of cells across the grid on which the zones' areas are measured.</summary>
    private const int PlacesAcross = 150;

    /// <summary>A core has at least one district if more than this share of its circle is buildable. From 0.1 to 0.5.</summary>
    private const double LeastCoreShare = 0.25;

    /// <summary>Refuses, before any step, a city that would have too many candidates.</summary>
    public static void CheckSize(CityLayout city)
    {
        double candidates = Math.PI * Math.Pow(city.Settings.Diameter / 2, 2) / city.Model.Districts.Area * city.CandidateFactor;
        if (candidates > MostCandidates)
        {
            throw new InputException(
                FormattableString.Invariant($"The city would have {candidates:N0} candidates, over the limit of {MostCandidates:N0}. ")
                + "Lower --candidate-factor or --diameter, or raise the model's districts.area.");
        }
    }

    public override void Update(in int step)
    {
        var (core, outer) = Zones.Of(City);
        int coreCount = (int)Math.Round(core.Area / Model.Districts.Area);
        int outerCount = (int)Math.Round(outer.Area / Model.Districts.Area);

        // A village's core is smaller than a district, but it has one unless most of it is under water.
        double coreCircle = Math.PI * City.CoreDiameter * City.CoreDiameter / 4;
        if (core.Area > LeastCoreShare * coreCircle)
            coreCount = Math.Max(coreCount, 1);
        if (coreCount + outerCount == 0)
        {
            if (core.Area > outer.Area)
                coreCount = 1;
            else
                outerCount = 1;
        }

        var random = RandomStream("assignment");
        double[] shares = City.Form.SharesOver(PlacesIn(outer));
        double[]? even = City.Form.HasZones ? EvenDraws(outerCount) : null;
        var districts = World.CreateMany(coreCount + outerCount, ComponentType.Of<District>()).GetSpan<District>();
        for (int turn = 0; turn < districts.Length; turn++)
        {
            bool inCore = turn < coreCount;
            var use = inCore || even is null ? UseOf(City, turn, inCore ? null : shares, random) : Pick(shares, even[turn - coreCount]);
            districts[turn] = new District(turn, use, inCore);
        }
    }

    /// <summary>Draws a district's land use. The first district of the core may have a fixed one, such as a palace.</summary>
    /// <param name="city">The city.</param>
    /// <param name="turn">The district's place in the queue.</param>
    /// <param name="shares">The share of each use; null in the core.</param>
    /// <param name="random">The source of the draw.</param>
    public static UseId UseOf(CityLayout city, int turn, double[]? shares, SeededRandom random) =>
        shares is null && turn == 0 && city.Core.First is { } first ? first : Pick(shares ?? city.Core.Shares, random.NextDouble());

    private static IEnumerable<Vec2> PlacesIn(Shape ground)
    {
        var index = new ShapeIndex(ground.Rings);
        var grid = ground.Polygons.Length > 0 ? GridLayout.Within(index.Bounds, index.Bounds.Square.Width / PlacesAcross) : default;
        foreach (var (cell, _) in index.Rasterise(grid).Index().Where(cell => cell.Item))
            yield return grid.CentreOf(cell);
    }

    /// <summary>Evenly spaced draws in a random order. By chance alone, a small zone would get too many districts or too few.</summary>
    private double[] EvenDraws(int count)
    {
        var random = RandomStream("zones");
        return [.. Enumerable.Range(0, count).Select(i => (i + 0.5) / count).OrderBy(_ => random.NextDouble())];
    }

    private static UseId Pick(double[] shares, double remaining)
    {
        for (int use = 0; use < shares.Length; use++)
        {
            remaining -= shares[use];
            if (remaining < 0)
                return new UseId(use);
        }
        return new UseId(Array.FindLastIndex(shares, share => share > 0));
    }
}
