namespace Cityloom.Systems;

/// <summary>Tells quickly which district lies beneath a point, and how far the city has thinned out there.</summary>
internal sealed class DistrictMap : INeighbourhoods
{
    /// <summary>The size of a cell in the map of districts, in metres, from 10 to 50.</summary>
    private const double CellMetres = 20;

    /// <summary>How far the map of districts reaches beyond the city, in metres, from 20 to 200.</summary>
    private const double MarginMetres = 50;

    /// <summary>The least size of a cell in the map of openness, in metres, from 20 to 200.</summary>
    private const double CoarseCellMetres = 3 * CellMetres;

    /// <summary>In a large city those cells grow, so that about this many span it. From 50 to 400.</summary>
    private const double CoarseColumns = 100;

    /// <summary>How far the map of openness reaches beyond the city, in metres, from 100 to 500.</summary>
    private const double CoarseMarginMetres = 200;

    /// <summary>How far the search for the nearest district reaches at first, in metres. It doubles until it finds one.</summary>
    private const double FirstReachMetres = 200;

    /// <summary>The size of the tongues in which outskirts and country reach into the city, in metres, from 500 to 2,000.</summary>
    private const double TongueMetres = 1100;

    /// <summary>The octaves of the tongues' noise, from 1 to 4.</summary>
    private const int TongueOctaves = 2;

    /// <summary>How far the tongues move the band that frays, as a share of its depth, from 0 to 1.5.</summary>
    private const double FrayWaver = 0.9;

    /// <summary>Above this diameter, in metres, from 3,000 to 10,000, the tongues and the band that frays grow with its root.</summary>
    private const double UsualDiameter = 6000;

    /// <summary>How far the outskirts waver, as a share of the radius, from 0 to 0.3.</summary>
    private const double OutskirtsWaver = 0.12;

    /// <summary>A small town frays over no more than this share of its radius, from 0.1 to 0.5.</summary>
    private const double DeepestFray = 0.26;

    /// <summary>The least depth of the band that frays, in metres. It only guards a division.</summary>
    private const double LeastFrayMetres = 1;

    private readonly GridLayout grid;
    private readonly int[] numbers;
    private readonly PointIndex sites;
    private readonly GridLayout coarse;
    private readonly float[] openness;

    public DistrictMap(CityLayout city)
    {
        var world = city.World;
        var rules = city.Model.Streets;
        var limits = world.First<Limits>()!.Value;
        var area = Bounds.Of([.. limits.Outline, .. city.Ground!.Value.Polygons.SelectMany(piece => piece.Shell)])
            .Intersect(city.Terrain!.Layout.Bounds);
        grid = GridLayout.Within(area.Grown(MarginMetres), CellMetres);
        coarse = GridLayout.Within(area.Grown(CoarseMarginMetres), Math.Max(CoarseCellMetres, area.Width / CoarseColumns));
        double growth = Math.Sqrt(Math.Max(1, city.Settings.Diameter / UsualDiameter));
        float[] tongues = Noise.Over(coarse, new SeededRandom(city.Settings.Seed, "tongues"), growth * TongueMetres, TongueOctaves);

        Belt BeltOf(District district, Vec2 site)
        {
            if (district.InCore)
                return Belt.Core;
            var zoned = city.Form.ZoneAt(site)?.Belt;
            if (zoned.HasValue)
                return zoned.Value;
            double remoteness = site.Length / limits.ReachToward(site) + OutskirtsWaver * coarse.Interpolate(tongues, site);
            return remoteness < rules.Outskirts ? Belt.Inner : Belt.Outskirts;
        }

        var districts = world.GetEntities(DistrictQueries.Shaped);
        All = Array.ConvertAll(districts, entity =>
        {
            var district = world.Get<District>(entity);
            var site = world.Get<Position>(entity).Point;
            return new Neighbourhood(city.Model[district.Use], city.Model.Fabrics, BeltOf(district, site), site);
        });
        numbers = Rasterise(grid, Array.ConvertAll(districts, district => world.Get<Shape>(district)), city.Threads);
        sites = new PointIndex(Array.ConvertAll(All, district => district.Site), Math.Sqrt(city.Model.Districts.Area));

        double fray = Math.Max(LeastFrayMetres, Math.Min(growth * rules.Fray, DeepestFray * city.Settings.Diameter / 2));
        openness = new float[coarse.Count];
        for (int cell = 0; cell < openness.Length; cell++)
        {
            var point = coarse.CentreOf(cell);
            double inward = (limits.ReachToward(point) - point.Length) / fray;
            openness[cell] = (float)Math.Clamp(1 - inward + FrayWaver * tongues[cell], 0, 1);
        }
    }

    public Neighbourhood[] All { get; }

    /// <summary>The district beneath a point; beyond the limits, the nearest.</summary>
    public Neighbourhood At(Vec2 point)
    {
        int number = numbers[grid.CellAt(point)] - 1;
        for (double reach = FirstReachMetres; number < 0; reach *= 2)
            number = sites.Nearest(point, reach);
        return All[number];
    }

    public double OpennessAt(Vec2 point) => coarse.Interpolate(openness, point);

    /// <summary>Each cell's shape, numbered from 1. An edge flips its shape's number in each row that it crosses.</summary>
    private static int[] Rasterise(GridLayout grid, Shape[] shapes, int threads)
    {
        var numbers = new int[grid.Count];
        Workers.ForRuns(threads, grid.Rows, 1 + grid.Rows / threads, (start, end) =>
        {
            foreach (var (index, shape) in shapes.Index())
            {
                foreach (var polygon in shape.Polygons)
                {
                    Flip(grid, start..end, polygon.Shell, index + 1, numbers);
                    foreach (var hole in polygon.Holes)
                        Flip(grid, start..end, hole, index + 1, numbers);
                }
            }
            int number = 0;
            foreach (ref int cell in numbers.AsSpan(start * grid.Columns, (end - start) * grid.Columns))
                cell = number ^= cell;
        });
        return numbers;
    }

    private static void Flip(GridLayout grid, Range rows, Vec2[] ring, int number, int[] numbers)
    {
        int RowAbove(Vec2 point) =>
            Math.Clamp((int)Math.Ceiling((point.Y - grid.First.Y) / grid.CellSize), rows.Start.Value, rows.End.Value);
        var from = ring[^1];
        int fromRow = RowAbove(from);
        foreach (var to in ring)
        {
            int toRow = RowAbove(to);
            var low = from.Y < to.Y ? from : to;
            var high = from.Y < to.Y ? to : from;
            for (int row = Math.Min(fromRow, toRow); row < Math.Max(fromRow, toRow); row++)
            {
                double x = low.Toward(high, (grid.CentreOf(0, row).Y - low.Y) / (high.Y - low.Y)).X;
                numbers[row * grid.Columns + grid.ColumnAt(x + grid.CellSize / 2)] ^= number;
            }
            from = to;
            fromRow = toRow;
        }
    }
}
