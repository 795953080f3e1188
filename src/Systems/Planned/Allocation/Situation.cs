namespace Cityloom.Systems;

/// <summary>The two factors of Lyu's table 1 that follow from where a unit lies.</summary>
internal sealed class Situation
{
    /// <summary>The distance between the points that stand for a highway, in metres. From 10 to 50.</summary>
    private const double PointMetres = 30;

    /// <summary>A unit is on a highway if a corner of it is this near, in metres. From 30 to 100.</summary>
    private const double Beside = 55;

    /// <summary>A unit is at an entrance if a corner of it is this near, in metres. From 60 to 300.</summary>
    private const double AtEntrance = 120;

    private readonly Limits limits;
    private readonly PointIndex highways;
    private readonly PointIndex entrances;

    public Situation(CityLayout city)
    {
        limits = city.World.First<Limits>()!.Value;
        var lines = city.World.All<Road, Centreline>()
            .Where(road => road.Item1.Class == RoadClass.Highway).Select(road => road.Item2.Points).ToList();
        highways = new PointIndex([.. lines.SelectMany(line => Polyline.Resample(line, PointMetres))], 4 * Beside);
        var ends = lines.SelectMany(line => new[] { line[0], line[^1] }).CountBy(end => end);
        entrances = new PointIndex([.. ends.Where(end => end.Value > 2).Select(end => end.Key)], 4 * AtEntrance);
    }

    public HighwayAccess HighwayOf(Vec2[] outline)
    {
        if (Array.Exists(outline, corner => entrances.AnyWithin(corner, AtEntrance)))
            return HighwayAccess.Entrance;
        return Array.Exists(outline, corner => highways.AnyWithin(corner, Beside)) ? HighwayAccess.Line : HighwayAccess.None;
    }

    /// <summary>By thirds of the way from the centre to the edge.</summary>
    public LandValueBand LandValueAt(Vec2 place) => (int)(3 * place.Length / limits.ReachToward(place)) switch
    {
        0 => LandValueBand.High,
        1 => LandValueBand.Medium,
        _ => LandValueBand.Low,
    };
}
