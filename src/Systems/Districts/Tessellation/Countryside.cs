namespace Cityloom.Systems;

/// <summary>Sites around the city whose Voronoi cells belong to no district, which gives it a concave outline.</summary>
/// <remarks>Each starts outside the limits and moves in until it nears a district, a shore or a mountain.</remarks>
internal static class Countryside
{
    // Lengths here are in spacings: the side of a square as large as a district.

    /// <summary>The number of steps in which a site moves in by one spacing. From 5 to 20.</summary>
    private const double StepsPerSpacing = 10;

    /// <summary>The distance between sites around the city's circle, in spacings. From 0.5 to 1.</summary>
    private const double Interval = 0.8;

    /// <summary>How far a site may lie to either side of its even place, as a share of the interval. From 0 to 0.5.</summary>
    private const double Jitter = 0.25;

    /// <summary>The bounds of the random gap that a site keeps from the districts' sites, in spacings. From 0.5 to 1.5.</summary>
    private const double LeastGap = 0.7;
    private const double MostGap = 1.1;

    /// <summary>How far outside the limits a site starts, in spacings. From 0.5 to 1.</summary>
    private const double StartOutside = 0.7;

    /// <summary>The nearest that a site comes to the centre, in diameters of the core. From 0.5 to 1.</summary>
    private const double NearestToCentre = 0.75;

    public static List<Vec2> Surround(CityLayout city, Vec2[] sites, SeededRandom random)
    {
        var limits = city.World.First<Limits>()!.Value;
        var ground = city.Ground!.Value;
        var inCity = new ShapeIndex(ground.Rings);
        double spacing = Math.Sqrt(Math.Max(city.Model.Districts.Area, ground.Area / sites.Length));
        double stride = spacing / StepsPerSpacing;
        var districts = new PointIndex(sites, spacing);

        var countryside = new List<Vec2>();
        int count = (int)Math.Ceiling(Math.PI * city.Settings.Diameter / (Interval * spacing));
        for (int i = 0; i < count; i++)
        {
            var direction = Vec2.FromAngle(Math.Tau * (i + random.Between(-Jitter, Jitter)) / count);
            double outline = limits.ReachToward(direction);
            double gap = spacing * random.Between(LeastGap, MostGap);
            double distance = outline + StartOutside * spacing;
            bool IsOpenCountry(double at) =>
                at > NearestToCentre * city.CoreDiameter && !districts.AnyWithin(direction * at, gap)
                    && (at > outline - stride || inCity.Contains(direction * at));
            while (IsOpenCountry(distance - stride))
                distance -= stride;
            countryside.Add((direction * distance).Snapped(Delaunay.Resolution));
        }
        return countryside;
    }
}
