namespace Cityloom.Systems;

/// <summary>Draws the city's outline and its core's, and cuts out water and forbidden ground (Groenewegen's section 5.4).</summary>
internal sealed class LimitsSystem(CityLayout city) : CitySystem(city)
{
    private const long OutlineTag = 1;
    private const long GroundTag = 2;

    /// <summary>Smaller pieces of ground are left out of the city. From 1,000 to 20,000.</summary>
    private const double SmallestPieceSquareMetres = 6000;

    /// <summary>A site with less than this share of buildable ground counts as having none.</summary>
    public const double LeastBuildableShare = 0.02;

    public static InputException NoGround(CitySettings settings, IReadOnlyCollection<TerrainCell> site)
    {
        int wet = site.Count(cell => cell.Surveyed && cell.Water != WaterKind.None);
        int known = site.Count(cell => cell.Surveyed);
        bool isMostlyWater = 2 * wet > known;
        string what = known == 0 ? "without heights" : isMostlyWater ? "all water" : "all mountain or other forbidden ground";
        string remedy = "Move it with --center.";
        if (settings.TerrainIsFile && isMostlyWater)
            remedy = "Move it with --center, or lower --sea-level.";
        else if (known == 0)
            remedy = "Move it with --center. If the file's heights are not in metres, add --height-unit.";
        return new InputException($"{settings.Terrain}: the site is {what}, so there is nothing to build on. {remedy}");
    }

    public override void Update(in int step)
    {
        var random = RandomStream("limits");
        var outline = Array.ConvertAll(
            LobedCircle.Draw(City.Settings.Diameter / 2, Model.Limits.Irregularity, random), point => point * City.Form.ReachToward(point));
        var core = RoundedPolygon.Draw(City.CoreDiameter / 2, Model.Limits.Irregularity, random);

        var terrain = Terrain;
        bool[] inside = new ShapeIndex([outline]).Rasterise(terrain.Layout);
        var outlines = Overlay.NewNoder(terrain.Layout.Bounds, 8 * terrain.Layout.Columns);
        outlines.AddRing(outline, OutlineTag);
        foreach (var ring in Contours.Above(terrain.Layout, Room(terrain, inside), 0))
            outlines.AddRing(ring, GroundTag);

        var pieces = new Overlay(outlines).Where(label => label == (OutlineTag | GroundTag)).Polygons;
        var ground = new Shape(Array.FindAll(pieces, piece => piece.Area >= SmallestPieceSquareMetres));
        double cellArea = terrain.Layout.CellSize * terrain.Layout.CellSize;
        if (ground.Area <= LeastBuildableShare * inside.AsSpan().Count(true) * cellArea)
            throw NoGround(City.Settings, [.. terrain.Cells.ToArray().Where((_, cell) => inside[cell])]);

        // An edit may have made limits already. Its ground is marked Drawn, and is added to these.
        World.DestroyAll<Limits>();
        World.Create(new Limits(outline), ground);
        World.Create(new CoreBoundary(core));
    }

    /// <summary>Positive where the city may stand: on allowed ground that the centre can reach, and back from the water.</summary>
    private float[] Room(TerrainGrid terrain, bool[] inside)
    {
        var grid = terrain.Layout;
        bool[] open = Passability.Of(terrain, Model.Limits);
        bool[] passable = [.. open];
        for (int cell = 0; cell < inside.Length; cell++)
            passable[cell] &= inside[cell];

        // Ground beyond a mountain or a sea would be another town.
        var patches = Patches.Of(grid, passable);
        var main = patches.Count == 1 ? patches[0] : patches.MaxBy(patch => Centrality(grid, patch));
        foreach (var patch in patches.Where(patch => patch != main))
            patch.Fill(open, false);
        return BuildingRoom.Of(terrain, Model.Limits, open);
    }

    /// <summary>A patch's size, with ground near the centre counting most.</summary>
    private double Centrality(GridLayout grid, List<Run> patch) =>
        patch.Cells().Sum(cell => 1 / (1 + grid.CentreOf(cell).LengthSquared / (City.CoreDiameter * City.CoreDiameter / 4)));
}
