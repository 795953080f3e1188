namespace Cityloom.Systems;

/// <summary>Sites around the city whose Voronoi cells belong to no district, which gives it a concave outline.</summary>
/// <remarks>Each starts outside the limits and moves in until it nears a district, a shore or a mountain.</remarks>
internal static class Countryside
{
    public static List<Vec2> Surround(CityLayout city, Vec2[] sites, SeededRandom random)
    {
        var limits = city.World.First<Limits>()!.Value;
        var ground = city.Ground!.Value;
        var inCity = new ShapeIndex(ground.Rings);
        double spacing = Math.Sqrt(Math.Max(city.Model.Districts.Area, ground.Area / sites.Length)), stride = spacing / 10;
        var districts = new PointIndex(sites, spacing);

        var countryside = new List<Vec2>();
        int count = (int)Math.Ceiling(Math.PI * city.Settings.Diameter / (0.8 * spacing));
        for (int i = 0; i < count; i++)
        {
            var direction = Vec2.FromAngle(Math.Tau * (i + random.Between(-0.25, 0.25)) / count);
            double outline = limits.ReachToward(direction), gap = spacing * random.Between(0.7, 1.1), distance = outline + 0.7 * spacing;
            bool IsOpenCountry(double at) =>
                at > 0.75 * city.CoreDiameter && !districts.AnyWithin(direction * at, gap)
                    && (at > outline - stride || inCity.Contains(direction * at));
            while (IsOpenCountry(distance - stride))
                distance -= stride;
            countryside.Add((direction * distance).Snapped(Delaunay.Resolution));
        }
        return countryside;
    }
}
