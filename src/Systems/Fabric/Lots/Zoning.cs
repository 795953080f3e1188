namespace Cityloom.Systems;

/// <summary>Decides the use and the kind of each lot in a block, from the district beneath and its mix.</summary>
internal sealed class Zoning(LandUseModel model, ZoningPolicy policy, SeededRandom random)
{
    /// <summary>A smaller block goes wholly to the district that has most of it, in square metres. From 10,000 to 50,000.</summary>
    private const double SmallBlock = 22_000;

    /// <summary>A smaller block may be a square or a small park, in square metres. From 3,000 to 20,000.</summary>
    private const double LargestSquare = 9000;

    /// <summary>A smaller block is a traffic island, in square metres. From 200 to 1,500.</summary>
    private const double LargestIsland = 600;

    /// <summary>The share of lots that go as their neighbour did, so that shops and empty lots come in runs. From 0 to 0.9.</summary>
    private const double Likeness = 0.7;

    /// <summary>An island with only arterials around it may be this many times as large. From 1 to 10.</summary>
    private const double ArterialIslandFactor = 6;

    /// <summary>A smaller block in a district of open land may stay one park, in square metres.</summary>
    private const double LargestPark = 4 * SmallBlock;

    /// <summary>A block's districts are probed this share of the way from its centre to each corner. From 0.3 to 0.9.</summary>
    private const double ProbeShare = 0.55;

    /// <summary>The share of a side street's lots that stay empty where the town is most open. From 0 to 1.</summary>
    private const double SideStreetVacancy = 0.7;

    /// <summary>The same on an arterial. From 0 to 1.</summary>
    private const double ArterialVacancy = 0.35;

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
            alike += districts.At(centre.Toward(point, ProbeShare)).Use == middle.Use ? 1 : 0;
        foreach (var frontage in opened.Sides.Frontages)
            amidArterials &= frontage.Road == RoadClass.Arterial;

        kindDraw = random.NextDouble();
        var kind = middle.Fabric.KindIn(middle.Belt, kindDraw);
        bool isPark = kind.Form == BuildingForm.Open && area < LargestPark && 2 * alike >= block.Shell.Length;
        whole = policy.UnitesBlocks && area < SmallBlock && (kind.Form != BuildingForm.Open || isPark) ? middle : null;
        var other = area < LargestIsland * (amidArterials ? ArterialIslandFactor : 1) ? green
            : area < LargestSquare ? middle.Fabric.Mix.Block.Pick(random.NextDouble())
            : null;
        if (block.Holes.Length > 0 || !policy.MayStayWhole(block))
            return null;
        if (isPark)
            return (middle.Use, kind);
        return other is not null && open is not null ? (other, open) : null;
    }

    /// <param name="point">A place just behind the lot's front.</param>
    /// <param name="road">The rank of its street.</param>
    /// <param name="isFirst">Whether it starts a row.</param>
    public Zone Next(Vec2 point, RoadClass road, bool isFirst)
    {
        if (isFirst || !random.Chance(Likeness))
        {
            runDraw = random.NextDouble();
            vacancyDraw = random.NextDouble();
        }
        var district = whole ?? districts.At(point);
        var mix = district.Fabric.Mix;
        var use = (road == RoadClass.Arterial ? mix.Arterial.Pick(runDraw) : null) ?? mix.Any.Pick(1 - runDraw) ?? district.Use;
        var kind = district.Fabrics[use.Id.Index].KindIn(district.Belt, kindDraw);

        // Houses straggle on along the main roads where the side streets have run out of them.
        double openness = districts.OpennessAt(point);
        double vacancy = openness * openness * (road == RoadClass.Arterial ? ArterialVacancy : SideStreetVacancy);
        return new Zone(use, kind, mix, IsVacant: vacancyDraw < vacancy);
    }

    /// <summary>A corner shop is built like its neighbours.</summary>
    public LandUse OnCorner(Zone zone) =>
        (zone.Kind.Form == BuildingForm.Open ? null : zone.Mix.Corner.Pick(random.NextDouble())) ?? zone.Use;
}

/// <summary>What the next lot of a row is to be.</summary>
internal readonly record struct Zone(LandUse Use, LotKind Kind, UseMix Mix, bool IsVacant);
