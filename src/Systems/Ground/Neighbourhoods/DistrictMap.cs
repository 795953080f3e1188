namespace Cityloom.Systems;

/// <summary>Tells quickly which district lies beneath a point, and how far the city has thinned out there.</summary>
internal sealed class DistrictMap : INeighbourhoods
{
    private const double CellMetres = 20;

    /// <summary>The size of the tongues in which the outskirts and the open country reach into the city, in metres.</summary>
    private const double TongueMetres = 1100;

    /// <summary>In a city larger than this, the tongues and the band that frays grow with the root of its diameter.</summary>
    private const double UsualDiameter = 6000;

    /// <summary>How far the outskirts waver, as a share of the radius.</summary>
    private const double OutskirtsWaver = 0.12;

    /// <summary>A small town frays over no more than this share of its radius.</summary>
    private const double DeepestFray = 0.26;

    private readonly GridLayout grid;
    private readonly int[] numbers;
    private readonly PointIndex sites;
    private readonly GridLayout coarse;
    private readonly float[] openness;

    public DistrictMap(CityLayout city)
    {
        var (world, rules) = (city.World, city.Model.Streets);
        var limits = world.First<Limits>()!.Value;
        var area = Bounds.Of([.. limits.Outline, .. city.Ground!.Value.Polygons.SelectMany(piece => piece.Shell)])
            .Intersect(city.Terrain!.Layout.Bounds);
        grid = GridLayout.Within(area.Grown(50), CellMetres);
        coarse = GridLayout.Within(area.Grown(200), Math.Max(3 * CellMetres, area.Width / 100));
        double growth = Math.Sqrt(Math.Max(1, city.Settings.Diameter / UsualDiameter));
        float[] tongues = Noise.Over(coarse, new SeededRandom(city.Settings.Seed, "tongues"), growth * TongueMetres, octaves: 2);

        Belt BeltOf(District district, Vec2 site) =>
            district.InCore ? Belt.Core
            : city.Form.ZoneAt(site)?.Belt is { } zoned ? zoned
            : site.Length / limits.ReachToward(site) + OutskirtsWaver * coarse.Interpolate(tongues, site) < rules.Outskirts ? Belt.Inner
            : Belt.Outskirts;
        var districts = world.GetEntities(DistrictQueries.Shaped);
        All = Array.ConvertAll(districts, entity =>
        {
            var (district, site) = (world.Get<District>(entity), world.Get<Position>(entity).Point);
            return new Neighbourhood(city.Model[district.Use], city.Model.Fabrics, BeltOf(district, site), site);
        });
        numbers = Rasterise(grid, Array.ConvertAll(districts, district => world.Get<Shape>(district)));
        sites = new PointIndex(Array.ConvertAll(All, district => district.Site), Math.Sqrt(city.Model.Districts.Area));

        double fray = Math.Max(1, Math.Min(growth * rules.Fray, DeepestFray * city.Settings.Diameter / 2));
        openness = new float[coarse.Count];
        for (int cell = 0; cell < openness.Length; cell++)
        {
            var point = coarse.CentreOf(cell);
            double inward = (limits.ReachToward(point) - point.Length) / fray;
            openness[cell] = (float)Math.Clamp(1 - inward + 0.9 * tongues[cell], 0, 1);
        }
    }

    public Neighbourhood[] All { get; }

    /// <summary>The district beneath a point; beyond the limits, the nearest.</summary>
    public Neighbourhood At(Vec2 point)
    {
        int number = numbers[grid.CellAt(point)] - 1;
        for (double reach = 200; number < 0; reach *= 2)
            number = sites.Nearest(point, reach);
        return All[number];
    }

    public double OpennessAt(Vec2 point) => coarse.Interpolate(openness, point);

    /// <summary>Each cell's shape, numbered from 1. An edge flips its shape's number in each row that it crosses.</summary>
    private static int[] Rasterise(GridLayout grid, Shape[] shapes)
    {
        var numbers = new int[grid.Count];
        foreach (var (index, shape) in shapes.Index())
        {
            foreach (var ring in shape.Rings)
            {
                for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
                    Flip(grid, ring[previous], ring[i], index + 1, numbers);
            }
        }
        for (int cell = 1; cell < numbers.Length; cell++)
            numbers[cell] ^= numbers[cell - 1];
        return numbers;
    }

    private static void Flip(GridLayout grid, Vec2 one, Vec2 other, int number, int[] numbers)
    {
        var (low, high) = one.Y < other.Y ? (one, other) : (other, one);
        int RowAbove(Vec2 point) => Math.Clamp((int)Math.Ceiling((point.Y - grid.First.Y) / grid.CellSize), 0, grid.Rows);
        for (int row = RowAbove(low), end = RowAbove(high); row < end; row++)
        {
            double x = low.Toward(high, (grid.CentreOf(0, row).Y - low.Y) / (high.Y - low.Y)).X;
            numbers[row * grid.Columns + grid.ColumnAt(x + grid.CellSize / 2)] ^= number;
        }
    }
}
