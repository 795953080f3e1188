namespace Cityloom.Systems;

// Adding, changing and removing roads.
public sealed partial class CityEditor
{
    /// <summary>A way for a road that shuns slopes and bridges rivers where that is cheap; null if there is none.</summary>
    /// <remarks>But for a highway, it keeps to its rank's gradient, by hairpins if need be, unless no way on allowed ground does.</remarks>
    /// <param name="from">Its first point.</param>
    /// <param name="to">Its last point.</param>
    /// <param name="rank">The rank, which sets the gradient that it minds.</param>
    /// <param name="toll">A further cost for each metre near a place: zero or more, or infinity to keep away.</param>
    public Vec2[]? FindRoute(Vec2 from, Vec2 to, RoadClass rank, Func<Vec2, double>? toll = null)
    {
        Func<Vec2, double>? checkedToll = toll is null ? null : place => EditLimits.NotNegative(toll(place), "A toll", nameof(toll));
        return Tools.Site.FindRoute(EditLimits.Place(from), EditLimits.Place(to), EditLimits.OneOf(rank), checkedToll);
    }

    /// <summary>
    /// Adds a road, with a junction wherever it meets another and a bridge wherever it crosses a river. Lots in its way go.
    /// </summary>
    /// <param name="line">Its centreline. An end within 3 m of a road is moved onto it.</param>
    /// <param name="rank">Its rank, which sets its width.</param>
    /// <param name="year">When it was built; null for this year.</param>
    /// <returns>False, with nothing changed, if it would meet no road, end in water, enter the sea or leave the map, as NaN does.</returns>
    public bool AddRoad(ReadOnlySpan<Vec2> line, RoadClass rank, int? year = null)
    {
        if (line.Length < 2 || !Enum.IsDefined(rank))
            throw new ArgumentException("A road needs two points or more, and one of the four ranks.");
        int built = year is { } given ? EditLimits.Year(given) : City.Year;
        return Changing().Roads.Add(line, rank, built);
    }

    /// <summary>Gives a road another rank or width. It keeps its entity, id, street and components, and blocks and lots follow.</summary>
    /// <param name="road">The road.</param>
    /// <param name="rank">Its rank; null to keep that.</param>
    /// <param name="width">From 2 to 40 metres; null for that of a new rank, but a road that is raised gets no narrower.</param>
    public void ChangeRoad(Entity road, RoadClass? rank = null, double? width = null)
    {
        float? metres = width is { } given ? (float)EditLimits.RoadWidth(given) : null;
        Check<Road>(road);
        var before = City.World.Get<Road>(road).Class;
        var after = EditLimits.OneOf(rank ?? before, nameof(rank));
        Changing().Roads.Change(road, after, metres);

        // Streets are planned round the highways that stand, so one that is lowered must stay as a drawn road.
        if (City.AwaitsLots && before == RoadClass.Highway)
            City.World.Put(road, new Drawn());
        RevisedRoads.Note(City, road, isRemoved: false);
    }

    /// <summary>Takes a road away, with the junctions that only it had. At the commit blocks merge, and lots with no street go.</summary>
    /// <returns>False, with nothing changed, if the network would fall apart. New roads count before their commit too.</returns>
    public bool RemoveRoad(Entity road)
    {
        Check<Road>(road);
        if (!Tools.Roads.CanSpare(road))
            return false;
        RevisedRoads.Note(City, road, isRemoved: true);
        Changing().Roads.Remove(road);
        return true;
    }
}
