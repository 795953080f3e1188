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
    /// <summary>The fall of a river, as drop over run. From 0.0002 to 0.005.</summary>
    private const double RiverGradient = 0.0008;

    /// <summary>The height of the banks above the water, in metres. From 1 to 5.</summary>
    private const double BankMetres = 2;

    /// <summary>How far the site may lie from the terrain's middle, in diameters of the city.</summary>
    private const double FarthestSiteDiameters = 2;

    /// <summary>How far a river runs from its starting point, in city radii. It must pass the map of the farthest site.</summary>
    private const double RiverLengthRadii = 8;

    /// <summary>The usual width of a river, in cells. From 3 to 8.</summary>
    private const double RiverWidthCells = 4.6;

    /// <summary>The bounds of the random factor on that width. From 0.5 to 1.5.</summary>
    private const double LeastWidthFactor = 0.9;
    private const double MostWidthFactor = 1.2;

    /// <summary>A village's river has this share of the usual width (0 to 1), plus its diameter over the length below.</summary>
    private const double LeastWidthShare = 0.4;
    private const double WideningMetres = 3000;

    /// <summary>The height at which a river ends where there is no sea, in metres.</summary>
    private const double InlandBaseMetres = 40;

    /// <summary>How far downstream of the middle rivers reach sea level, in city radii. It must be short of every coast.</summary>
    private const double SeaLevelRadii = 0.2;

    /// <summary>The wavelength of the largest bays and headlands, in city radii. From 0.3 to 1.5.</summary>
    private const double CoastWavelengthRadii = 0.7;

    /// <summary>The mean height of a plain, and how far it swells up and down, in metres.</summary>
    private const float PlainMetres = 20;
    private const float SwellMetres = 5;

    /// <summary>The wavelength of a plain's swells, in metres. From 1,000 to 5,000.</summary>
    private const double SwellWavelengthMetres = 2200;

    /// <summary>The wavelength of the patches of hills, in city radii (from 0.5 to 2), and its most in metres.</summary>
    private const double HillWavelengthRadii = 0.9;
    private const double MostHillWavelengthMetres = 5000;

    /// <summary>How much small bumps vary the relief, as a share of it (from 0 to 0.2), and their wavelength in cells.</summary>
    private const double RoughnessShare = 0.05;
    private const double RoughnessWavelengthCells = 14;

    /// <summary>At this many cells from the water, the land has half of its relief. From 2 to 10.</summary>
    private const double FootslopeCells = 5;

    /// <summary>The wavelength of the patches of dry ground, in city radii. From 0.2 to 1.</summary>
    private const double DrynessWavelengthRadii = 0.55;

    /// <summary>The dryness of the driest patches far from the water and the centre, at an aridity of 1. From 0 to 5.</summary>
    private const float PeakDryness = 3;

    /// <summary>Dryness is halved where the squared distance from the centre, in city radii, is this. From 0.1 to 1.</summary>
    private const double GreenCentre = 0.4;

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
        site = SiteOf(settings);
        if (site.Length > FarthestSiteDiameters * settings.Diameter)
            throw InputException.InSetting(
                "center",
                "on a built-in terrain the site is X,Y in metres from its middle, at most two diameters away.");

        Random = new SeededRandom(settings.TerrainSeed ?? settings.Seed, settings.Terrain);
        radius = Math.Max(settings.Diameter / 2, smallestRadius);
        downstream = Vec2.FromAngle(Random.NextAngle());
        Mirror = Random.Below(2) == 0 ? 1 : -1;
        double cellSize = Landscape.CellSizeFor(settings.Diameter);
        double widthShare = Math.Min(1, LeastWidthShare + settings.Diameter / WideningMetres);
        riverWidth = RiverWidthCells * cellSize * widthShare * Random.Between(LeastWidthFactor, MostWidthFactor);

        // The grid is laid out in pairs of cells, because the relief is worked out on every second cell.
        int pairsOut = (int)Math.Ceiling(Landscape.ReachFor(settings.Diameter) / (2 * cellSize));
        var first = site.Snapped(0.5 / cellSize) - new Vec2(1, 1) * (2 * pairsOut * cellSize);
        grid = new GridLayout(first, cellSize, 4 * pairsOut + 1, 4 * pairsOut + 1);
    }

    public SeededRandom Random { get; }

    /// <summary>1 or -1, for recipes that can be mirrored.</summary>
    public int Mirror { get; }

    /// <summary>Scales the patches of dry ground; from about 1.5 the driest become desert.</summary>
    public float Aridity { get; set; } = 1;

    private GridLayout GridAroundSite => grid with { First = grid.First - site };

    /// <summary>The city's centre, in metres from the middle of a built-in terrain.</summary>
    public static Vec2 SiteOf(CitySettings settings) => settings.Center is { } center ? new Vec2(center.X, center.Y) : default;

    /// <summary>A river that crosses the whole map through a point; its width is a multiple of the usual one.</summary>
    public RiverCourse Meander(Vec2 through, double width) =>
        RiverCourse.Through(ToMetres(through), downstream, width * riverWidth, RiverLengthRadii * radius, Random.NextBits());

    /// <summary>A river that leaves another at some x, on a heading: near 0 for an arm of a delta, near π for a tributary.</summary>
    public RiverCourse Branch(RiverCourse trunk, double x, double heading, double width) =>
        RiverCourse.From(trunk.PointAt(x * radius), downstream, heading, width * riverWidth, RiverLengthRadii * radius, Random.NextBits());

    public void AddRiver(RiverCourse course) => rivers.Add(course);

    public void AddValley(RiverCourse course) => dryValleys.Add(course);

    /// <summary>Floods the places where a function, roughly the distance inland, is negative once noise is added.</summary>
    public void AddSea(Func<Vec2, double> inland, double raggedness)
    {
        float[] field = Noise.Over(grid, Random, CoastWavelengthRadii * radius, octaves: 5, gain: 0.5f);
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
        float[] heights = Noise.Over(grid, Random, SwellWavelengthMetres, octaves: 3, gain: 0.4f);
        foreach (ref float height in heights.AsSpan())
            height = PlainMetres + SwellMetres * height;
        return new Landscape(GridAroundSite, heights);
    }

    /// <summary>Raises the land from its water, with slopes that a function gives and valleys that drain it.</summary>
    public Landscape Raise(Func<Spot, double> slope, bool rounded)
    {
        float[] shore = DistanceFrom(rivers.Count > 0 || coast is not null ? rivers : dryValleys);
        float[] heights = Relief(shore, slope, rounded);
        float[] roughness = Noise.Over(grid, Random, RoughnessWavelengthCells * grid.CellSize, octaves: 2);
        float[] dryness = Noise.Over(grid, Random, DrynessWavelengthRadii * radius, octaves: 3);
        double footslope = FootslopeCells * grid.CellSize;
        for (int row = 0, cell = 0; row < grid.Rows; row++)
        {
            for (int column = 0; column < grid.Columns; column++, cell++)
            {
                var point = grid.CentreOf(column, row);
                double inland = shore[cell] <= 0 ? 0 : shore[cell] / (shore[cell] + footslope);
                double relief = heights[cell] * (1 + RoughnessShare * roughness[cell]) + BankMetres;
                heights[cell] = (float)(WaterLevel(point, cell) + inland * relief);

                // Dry patches fade toward the water and toward the centre, since cities are not founded in deserts.
                double squared = point.LengthSquared;
                dryness[cell] *= (float)(PeakDryness * Aridity * inland * squared / (squared + GreenCentre * radius * radius));
                if (Aridity <= 1 && dryness[cell] > Landscape.DesertDryness)
                    dryness[cell] = Landscape.DesertDryness;
            }
        }

        float estuary = (float)(Landscape.EstuaryCells * grid.CellSize);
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
            return InlandBaseMetres + RiverGradient * (RiverLengthRadii * radius - along);
        double mouth = SeaLevelRadii * radius;
        return rivers.Count > 0 && coast[cell] > 0 && along < mouth ? RiverGradient * (mouth - along) : 0;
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
        float[] slopes = Noise.Over(coarse, Random, Math.Min(HillWavelengthRadii * radius, MostHillWavelengthMetres), octaves: 2);
        var inland = new float[coarse.Count];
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
