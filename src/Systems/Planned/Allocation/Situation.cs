namespace Cityloom.Systems;

/// <summary>The two factors of Lyu's table 1 that follow from where a unit lies.</summary>
internal sealed class Situation
{
    private const double PointMetres = 30;

    /// <summary>A unit is on a highway, or at an entrance, if its outline comes within so many metres.</summary>
    private const double Beside = 55;

    private const double AtEntrance = 120;

    private readonly Limits limits;
    private readonly PointIndex highways;
    private readonly PointIndex entrances;

    public Situation(CityLayout city)
    {
        limits = city.World.First<Limits>()!.Value;
        var lines = city.World.All<Road,
            Centreline>().Where(road => road.Item1.Class == RoadClass.Highway).Select(road => road.Item2.Points).ToList();
        highways = new PointIndex([.. lines.SelectMany(line => Polyline.Resample(line, PointMetres))], 4 * Beside);
        var ends = lines.SelectMany(line => new[] { line[0], line[^1] }).CountBy(end => end);
        entrances = new PointIndex([.. ends.Where(end => end.Value > 2).Select(end => end.Key)], 4 * AtEntrance);
    }

    public int HighwayOf(Vec2[] outline) =>
        Array.Exists(outline, corner => entrances.AnyWithin(corner, AtEntrance)) ? 0
        : Array.Exists(outline, corner => highways.AnyWithin(corner, Beside)) ? 1
        : 2;

    /// <summary>By thirds of the way from the centre to the edge.</summary>
    public int LandValueAt(Vec2 place) => Math.Min(2, (int)(3 * place.Length / limits.ReachToward(place)));
}
