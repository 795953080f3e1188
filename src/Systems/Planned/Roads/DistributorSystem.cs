namespace Cityloom.Systems;

/// <summary>
/// Divides each district evenly by distributors, as closely as its dominant use wants, into neighbourhoods (Lyu, section 4.4).
/// </summary>
internal sealed class DistributorSystem(PlanningState state) : CitySystem(state.City)
{
    /// <summary>The distance between the points of a distributor's guide, in metres. From 10 to 40.</summary>
    private const double PointMetres = 20;

    /// <summary>The least length of a distributor, in metres. From 60 to 300.</summary>
    private const double ShortestMetres = 120;

    /// <summary>A smaller piece joins its neighbour, in square metres. From 10,000 to 50,000.</summary>
    private const double SmallestNeighbourhood = 20_000;

    /// <summary>The distance that a distributor keeps from roads that run beside it, in spacings. From 0.1 to 0.4.</summary>
    private const double ClearanceShare = 0.25;

    /// <summary>A district that spans a wider angle around the centre gets a grid, in radians. From 3 to 6.</summary>
    private const double WidestSector = 0.75 * Math.Tau;

    /// <summary>The straight pieces of an arc around the centre. From 20 to 100.</summary>
    private const int ArcPieces = 40;

    public override void Update(in int step)
    {
        state.CloseStep();
        var streets = state.Streets;
        DrawnRoads.Of(streets.Site)?.AddToPlan();
        foreach (var district in state.Districts)
        {
            var inside = new ShapeIndex(district.Shape.Rings);
            double spacing = state.Rules.DistributorSpacing[(int)district.Shares.Dominant];
            foreach (var line in LinesOf(district, spacing * streets.Site.BlockScale))
            {
                foreach (var run in Runs(line, point => inside.Contains(point) && streets.Town.Contains(point)))
                    streets.Surveyor.Lay(new Guide(run, Way.Collector) { Clearance = ClearanceShare * spacing });
            }
        }

        SideBridges.Lay(streets.Site, streets.Bridges, streets.Town);
        streets.Commit();
        AddNeighbourhoods(streets.Borders(Way.Collector, Way.Collector));
    }

    private static IEnumerable<double> Within(Interval extent, double parts) =>
        Enumerable.Range(1, Math.Max(0, (int)Math.Round(parts) - 1)).Select(i => extent.At(i / Math.Round(parts)));

    private static Interval Extent(LandUnit district, Func<Vec2, double> measure)
    {
        double[] values = Array.ConvertAll(district.Shape.Polygons[0].Shell, point => measure(point));
        return new Interval(values.Min(), values.Max());
    }

    private static IEnumerable<Vec2[]> Runs(Vec2[] line, Func<Vec2, bool> isInside)
    {
        var points = Polyline.Resample(line, PointMetres);
        for (int start = 0, end; start < points.Length; start = end + 1)
        {
            end = start;
            while (end < points.Length && isInside(points[end]))
                end++;
            if ((end - start) * PointMetres >= ShortestMetres)
                yield return points[start..end];
        }
    }

    /// <summary>Lines that run as the arterials around a district do, or in between where those are not parallel.</summary>
    private IEnumerable<Vec2[]> LinesOf(LandUnit district, double spacing)
    {
        var x = Extent(district, point => point.X);
        var y = Extent(district, point => point.Y);
        var radius = Extent(district, point => point.Length);
        var angle = Extent(district, point => Math.Atan2(district.Site.Cross(point), district.Site.Dot(point)));
        if (state.Settings.ArterialsFor(Model) == "checker" || angle.Length > WidestSector || radius.Low < spacing / 2)
        {
            return Within(x, x.Length / spacing).Select(at => new Vec2[] { new(at, y.Low), new(at, y.High) })
                .Concat(Within(y, y.Length / spacing).Select(at => new Vec2[] { new(x.Low, at), new(x.High, at) }));
        }

        Vec2 At(double metres, double turn) => district.Site.Unit.Turned(turn) * metres;
        return Within(radius, radius.Length / spacing)
            .Select(metres => Enumerable.Range(0, ArcPieces + 1).Select(i => At(metres, angle.At((double)i / ArcPieces))).ToArray())
            .Concat(Within(angle, angle.Length * radius.At(0.5) / spacing)
                .Select(turn => new[] { At(radius.Low, turn), At(radius.High, turn) }));
    }

    private void AddNeighbourhoods(List<(Vec2, Vec2)> divides)
    {
        var regions = state.Districts.ConvertAll(district => district.Shape);
        var (pieces, _) = Partition.Cut(regions, divides, SmallestNeighbourhood, keepsScraps: true, Terrain.Layout.Bounds);
        state.Neighbourhoods.AddRange(LandUnit.Of(pieces, state, RandomStream("neighbourhoods")));
        foreach (var inDistrict in state.Neighbourhoods.GroupBy(unit => state.Districts[unit.Region]))
        {
            double area = inDistrict.Sum(unit => unit.Area);
            double drafted = inDistrict.Sum(unit => unit.People);
            foreach (var unit in inDistrict)
            {
                double share = drafted > 0 ? unit.People / drafted : unit.Area / area;
                unit.People = share * inDistrict.Key.People;
                unit.DraftPeople = share * inDistrict.Key.DraftPeople;
                unit.Entity = World.Create(new PlannedNeighbourhood(unit.Number, unit.Region), new Position(unit.Site), unit.Shape);
                World.Add(unit.Entity, unit.ToAllocation());
            }
        }
    }
}
