namespace Cityloom.Systems;

/// <summary>A place on a landform, in the terms of a recipe.</summary>
/// <param name="Point">Where it is, in city radii, with x downstream.</param>
/// <param name="Inland">Its distance from water, in city radii.</param>
/// <param name="Patchiness">Smooth noise, mostly between -1 and 1.</param>
internal readonly record struct Spot(Vec2 Point, double Inland, double Patchiness);

/// <summary>A built-in terrain under construction: first its sea and rivers, then the land that rises from them.</summary>
/// <remarks>The water's surface is one plane that tilts downstream, and rivers never turn upstream, so they always run downhill.</remarks>
internal sealed class Landform
{
    private const double RiverGradient = 0.0008;
    private const double BankMetres = 2;

    private readonly double radius;
    private readonly double riverWidth;
    private readonly Vec2 site;
    private readonly Vec2 downstream;
    private readonly List<RiverCourse> rivers = [];
    private readonly List<RiverCourse> dryValleys = [];

    // Laid out around the terrain's own middle, so that moving the site moves the city and not the ground.
    private readonly GridLayout grid;
    private float[]? coast;

    /// <param name="settings">The terrain's name and seed, and the city's size and site.</param>
    /// <param name="smallestRadius">For a smaller city the landform shrinks no further.</param>
    public Landform(CitySettings settings, double smallestRadius)
    {
        site = settings.Center is var (x, y) ? new Vec2(x, y) : default;
        if (site.Length > 2 * settings.Diameter)
            throw InputException.InSetting(
                "center",
                "on a built-in terrain the site is X,Y in metres from its middle, at most two diameters away.");

        Random = new SeededRandom(settings.TerrainSeed ?? settings.Seed, settings.Terrain);
        radius = Math.Max(settings.Diameter / 2, smallestRadius);
        downstream = Vec2.FromAngle(Random.NextAngle());
        Side = Random.Below(2) == 0 ? 1 : -1;
        double cellSize = Landscape.CellSizeFor(settings.Diameter);
        riverWidth = 4.6 * cellSize * Math.Min(1, 0.4 + settings.Diameter / 3000) * Random.Between(0.9, 1.2);
        int pairsOut = (int)Math.Ceiling(Landscape.ReachFor(settings.Diameter) / (2 * cellSize));
        var first = site.Snapped(0.5 / cellSize) - new Vec2(1, 1) * (2 * pairsOut * cellSize);
        grid = new GridLayout(first, cellSize, 4 * pairsOut + 1, 4 * pairsOut + 1);
    }

    public SeededRandom Random { get; }

    /// <summary>1 or -1, for recipes that can be mirrored.</summary>
    public int Side { get; }

    /// <summary>Scales the patches of dry ground; from about 1.5 the driest become desert.</summary>
    public float Aridity { get; set; } = 1;

    private GridLayout GridAroundSite => grid with { First = grid.First - site };

    /// <summary>A river that crosses the whole map through a point; its width is a multiple of the usual one.</summary>
    public RiverCourse Meander(Vec2 through, double width) =>
        RiverCourse.Through(ToMetres(through), downstream, width * riverWidth, 8 * radius, Random.NextBits());

    /// <summary>A river that leaves another at some x, on a heading: near 0 for an arm of a delta, near π for a tributary.</summary>
    public RiverCourse Branch(RiverCourse trunk, double x, double heading, double width) =>
        RiverCourse.From(trunk.PointAt(x * radius), downstream, heading, width * riverWidth, 8 * radius, Random.NextBits());

    public void AddRiver(RiverCourse course) => rivers.Add(course);

    public void AddValley(RiverCourse course) => dryValleys.Add(course);

    /// <summary>Floods the places where a function, roughly the distance inland, is negative once noise is added.</summary>
    public void AddSea(Func<Vec2, double> inland, double raggedness)
    {
        float[] field = Noise.Over(grid, Random, 0.7 * radius, octaves: 5, gain: 0.5f);
        for (int row = 0, cell = 0; row < grid.Rows; row++)
        {
            for (int column = 0; column < grid.Columns; column++, cell++)
                field[cell] = (float)(inland(ToFrame(grid.CentreOf(column, row))) + raggedness * field[cell]);
        }
        coast = SignedDistance.Of(grid, field);
    }

    /// <summary>Level, dry grassland that swells by a few metres.</summary>
    public Landscape Plain()
    {
        float[] heights = Noise.Over(grid, Random, wavelength: 2200, octaves: 3, gain: 0.4f);
        foreach (ref float height in heights.AsSpan())
            height = 20 + 5 * height;
        return new Landscape(GridAroundSite, heights);
    }

    /// <summary>Raises the land from its water, with slopes that a function gives and valleys that drain it.</summary>
    public Landscape Raise(Func<Spot, double> slope, bool rounded)
    {
        float[] shore = DistanceFrom(rivers.Count > 0 || coast is not null ? rivers : dryValleys);
        float[] heights = Relief(shore, slope, rounded);
        float[] roughness = Noise.Over(grid, Random, 14 * grid.CellSize, octaves: 2);
        float[] dryness = Noise.Over(grid, Random, 0.55 * radius, octaves: 3);
        double footslope = 5 * grid.CellSize;
        for (int row = 0, cell = 0; row < grid.Rows; row++)
        {
            for (int column = 0; column < grid.Columns; column++, cell++)
            {
                var point = grid.CentreOf(column, row);
                double inland = shore[cell] <= 0 ? 0 : shore[cell] / (shore[cell] + footslope);
                double relief = heights[cell] * (1 + 0.05 * roughness[cell]) + BankMetres;
                heights[cell] = (float)(WaterLevel(point, cell) + inland * relief);

                // Cities are not founded in deserts or on wet ground.
                dryness[cell] *= (float)(3 * Aridity * inland * point.LengthSquared / (point.LengthSquared + 0.4 * radius * radius));
                if (Aridity <= 1 && dryness[cell] > 2)
                    dryness[cell] = 2;
            }
        }

        float estuary = (float)(2 * grid.CellSize);
        return new Landscape(GridAroundSite, heights)
        {
            Shore = dryValleys.Count > 0 ? null : shore,
            Sea = coast is null ? null : Array.ConvertAll(coast, metres => metres - estuary),
            Dryness = dryness,
        };
    }

    /// <summary>The plane of the rivers. It meets the sea upstream of every coast that a river reaches, and is level from there.</summary>
    private double WaterLevel(Vec2 point, int cell)
    {
        double along = point.Dot(downstream);
        if (coast is null)
            return 40 + RiverGradient * (8 * radius - along);
        return rivers.Count > 0 && coast[cell] > 0 && along < 0.2 * radius ? RiverGradient * (0.2 * radius - along) : 0;
    }

    private float[] DistanceFrom(List<RiverCourse> courses)
    {
        if (courses.Count == 0)
            return coast!;
        float[] field = coast is null ? [.. Enumerable.Repeat(Shore.Far, grid.Count)] : [.. coast];
        foreach (var course in courses)
            course.Carve(grid, field);
        return SignedDistance.Of(grid, field);
    }

    /// <summary>Valleys are many cells wide, so they are worked out on every second cell and interpolated.</summary>
    private float[] Relief(float[] shore, Func<Spot, double> slope, bool rounded)
    {
        var coarse = new GridLayout(grid.First, 2 * grid.CellSize, grid.Columns / 2 + 1, grid.Rows / 2 + 1);
        float[] slopes = Noise.Over(coarse, Random, Math.Min(0.9 * radius, 5000), octaves: 2), inland = new float[coarse.Count];
        for (int row = 0, cell = 0; row < coarse.Rows; row++)
        {
            for (int column = 0; column < coarse.Columns; column++, cell++)
            {
                inland[cell] = shore[2 * (row * grid.Columns + column)];
                slopes[cell] = (float)slope(new Spot(ToFrame(coarse.CentreOf(column, row)), inland[cell] / radius, slopes[cell]));
            }
        }

        float[] relief = Drainage.Relief(coarse, inland, slopes, Random);
        if (rounded)
            relief = Blur.Box(coarse, Blur.Box(coarse, relief, 1), 1);
        var fine = new float[grid.Count];
        for (int row = 0, cell = 0; row < grid.Rows; row++)
        {
            int south = row / 2 * coarse.Columns, north = (row + 1) / 2 * coarse.Columns;
            for (int column = 0; column < grid.Columns; column++, cell++)
            {
                int west = column / 2, east = (column + 1) / 2;
                fine[cell] = (relief[south + west] + relief[south + east] + relief[north + west] + relief[north + east]) / 4;
            }
        }
        return Blur.Box(grid, fine, 1);
    }

    private Vec2 ToFrame(Vec2 metres) => new Vec2(metres.Dot(downstream), downstream.Cross(metres)) * (1 / radius);

    private Vec2 ToMetres(Vec2 point) => (downstream * point.X + downstream.Left * point.Y) * radius;
}
