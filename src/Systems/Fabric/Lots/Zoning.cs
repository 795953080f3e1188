namespace Cityloom.Systems;

/// <summary>Decides the use and the kind of each lot in a block, from the district beneath and its mix.</summary>
internal sealed class Zoning(LandUseModel model, ZoningPolicy policy, SeededRandom random)
{
    /// <summary>A block of fewer square metres goes wholly to the district that has most of it.</summary>
    private const double SmallBlock = 22_000;

    /// <summary>A block of fewer square metres may be a square or a small park.</summary>
    private const double LargestSquare = 9000;

    /// <summary>A block of fewer square metres is a traffic island, as is one a few times that between arterials.</summary>
    private const double LargestIsland = 600;

    /// <summary>The share of lots that go as their neighbour did, so that shops and empty lots come in runs.</summary>
    private const double Likeness = 0.7;

    private readonly LotKind? open = model.LotKinds.Where(kind => kind.Form == BuildingForm.Open).MinBy(kind => kind.Depth);
    private readonly LandUse? green = model.Uses.FirstOrDefault(use => use.Category == "green");
    private INeighbourhoods districts = null!;
    private Neighbourhood? whole;
    private double kindDraw;
    private double runDraw;
    private double vacancyDraw;

    /// <summary>Turns to a block.</summary>
    /// <returns>What the block is, if it is one open lot.</returns>
    public (LandUse Use, LotKind Kind)? StartBlock(OpenBlock opened)
    {
        districts = policy.MapOf(opened);
        var block = opened.Polygon;
        double area = block.Area;
        var centre = Ring.Centroid(block.Shell);
        var middle = districts.At(centre);
        int alike = 0;
        bool amidArterials = true;
        foreach (var point in block.Shell)
            alike += districts.At(centre.Toward(point, 0.55)).Use == middle.Use ? 1 : 0;
        foreach (var frontage in opened.Sides.Frontages)
            amidArterials &= frontage.Road == RoadClass.Arterial;

        kindDraw = random.NextDouble();
        var kind = middle.Fabric.KindIn(middle.Belt, kindDraw);
        bool isPark = kind.Form == BuildingForm.Open && area < 4 * SmallBlock && 2 * alike >= block.Shell.Length;
        whole = policy.UnitesBlocks && area < SmallBlock && (kind.Form != BuildingForm.Open || isPark) ? middle : null;
        var other = area < LargestIsland * (amidArterials ? 6 : 1) ? green
            : area < LargestSquare ? middle.Fabric.Mix.Block.Pick(random.NextDouble())
            : null;
        return block.Holes.Length > 0 || !policy.MayStayWhole(block) ? null
            : isPark ? (middle.Use, kind) : other is not null && open is not null ? (other, open) : null;
    }

    /// <param name="point">A place just behind the lot's front.</param>
    /// <param name="road">The rank of its street.</param>
    /// <param name="isFirst">Whether it starts a row.</param>
    public Zone Next(Vec2 point, RoadClass road, bool isFirst)
    {
        if (isFirst || !random.Chance(Likeness))
            (runDraw, vacancyDraw) = (random.NextDouble(), random.NextDouble());
        var district = whole ?? districts.At(point);
        var mix = district.Fabric.Mix;
        var use = (road == RoadClass.Arterial ? mix.Arterial.Pick(runDraw) : null) ?? mix.Any.Pick(1 - runDraw) ?? district.Use;
        var kind = district.Fabrics[use.Id.Index].KindIn(district.Belt, kindDraw);

        // Houses straggle on along the main roads where the side streets have run out of them.
        double openness = districts.OpennessAt(point), vacancy = openness * openness * (road == RoadClass.Arterial ? 0.35 : 0.7);
        return new Zone(use, kind, mix, IsVacant: vacancyDraw < vacancy);
    }

    /// <summary>A corner shop is built like its neighbours.</summary>
    public LandUse OnCorner(Zone zone) =>
        (zone.Kind.Form == BuildingForm.Open ? null : zone.Mix.Corner.Pick(random.NextDouble())) ?? zone.Use;
}

/// <summary>What the next lot of a row is to be.</summary>
internal readonly record struct Zone(LandUse Use, LotKind Kind, UseMix Mix, bool IsVacant);
