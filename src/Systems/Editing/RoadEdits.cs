namespace Cityloom.Systems;

/// <summary>What has been done to the roads since the last commit.</summary>
internal sealed class RoadChanges
{
    /// <summary>The lines that were added.</summary>
    public List<Vec2[]> Added { get; } = [];

    public List<Vec2[]> Widened { get; } = [];

    public List<Opening> Openings { get; } = [];

    public IEnumerable<Vec2[]> Lines => Added.Concat(Widened).Concat(Openings.Select(opening => opening.Line));
}

/// <summary>Changes and removes roads. It gathers new ones, and at a commit writes them with the roads that they touch.</summary>
internal sealed class RoadEdits(CityLayout city, RoadWriter writer)
{
    /// <summary>The end of a new road is moved this many metres at most, onto a road and then onto a bend or a junction of it.</summary>
    private const double Snap = 3;

    /// <summary>Roads within so many metres of one another may come to touch when their crossings are rounded to the lattice.</summary>
    private const double Touching = 0.1;

    private const double ShortestRoad = 1;

    /// <summary>The numbers in the index of the lines that are not yet written.</summary>
    private readonly List<int> added = [];

    private readonly RoadMeetings meetings = new();

    private RoadChanges changes = new();

    private RoadIndex Index => writer.Index;

    private World World => city.World;

    public RoadPoint? Nearest(Vec2 place, double reach, Func<RoadClass, bool>? accepts)
    {
        if (Index.Nearest(place, reach, accepts) is not { } number)
            return null;
        var piece = Index.Pieces[number];
        return new RoadPoint(piece.NearestTo(place), (piece.To - piece.From).Unit, piece.Rank, Index.Lines[piece.Line].Source.Entity);
    }

    /// <summary>The roads within reach that have been written, nearest first.</summary>
    public List<Entity> Near(Vec2 place, double reach)
    {
        var box = Bounds.Around(place, reach).Intersect(city.Terrain!.Layout.Bounds.Grown(LotEdits.MapMargin));
        var roads = from number in Index.Within(box)
                    let piece = Index.Pieces[number]
                    let road = Index.Lines[piece.Line].Source.Entity
                    let distance = piece.NearestTo(place).DistanceTo(place)
                    where road is not null && distance <= reach
                    orderby distance, World.Get<Road>(road.Value).Id
                    select road.Value;
        return [.. roads.Distinct()];
    }

    /// <summary>Whether the network, with the roads that are not yet written, holds together without a road.</summary>
    public bool CanSpare(Entity road) => new RoadLinks(Index, meetings).CanSpare(Index.LineOf(World, road));

    public void Remove(Entity road)
    {
        changes.Openings.Add(OpeningOf(road, isRoadGone: true));
        writer.Remove(road);
    }

    public void Change(Entity road, RoadClass rank, float? width)
    {
        var opening = OpeningOf(road, isRoadGone: false);
        float before = World.Get<Road>(road).Width;
        writer.Change(road, rank, width);
        float after = World.Get<Road>(road).Width;
        if (after < before)
            changes.Openings.Add(opening);
        else if (after > before)
            changes.Widened.Add(opening.Line);
    }

    public bool Add(ReadOnlySpan<Vec2> given, RoadClass rank, int year)
    {
        if (RoadSurvey.Of(given, city.Terrain!) is not { } line)
            return false;

        var start = MeetingNear(line[0]);
        var end = MeetingNear(line[^1]);
        line[0] = start?.Point ?? line[0];
        line[^1] = end?.Point ?? line[^1];
        bool isFirst = added.Count == 0 && World.Count<Road>() == 0;
        bool joins = isFirst || start is not null || end is not null || CrossesAny(line);
        if (!joins || Polyline.Length(line) < ShortestRoad)
            return false;

        Remember(start);
        Remember(end);
        added.Add(Index.Add(new RoadSource(Entity: null, year), rank, (float)city.Model.Roads.WidthOf(rank), line));
        return true;
    }

    public RoadChanges Commit()
    {
        var made = changes;
        changes = new RoadChanges();
        made.Added.AddRange(added.Select(line => Index.Lines[line].Points));
        if (added.Count > 0)
            Write(made.Added);
        return made;
    }

    private Opening OpeningOf(Entity road, bool isRoadGone) =>
        new(World.Get<Centreline>(road).Points, RoadIndex.ReachOf(World.Get<Road>(road).Width, city.Model.Roads.Pavement), isRoadGone);

    private void Write(List<Vec2[]> lines)
    {
        added.ForEach(Index.Remove);
        int[] touched = TouchedBy(lines);
        RoadLine[] drafted = [.. touched.Concat(added).Select(line => Index.Lines[line])];
        Vec2[] points = [.. drafted.SelectMany(line => line.Points)];
        var draft = new RoadNetwork(city, 2 * points.Length, Bounds.Of(points));
        foreach (var line in drafted)
            draft.Add(meetings.Through(line), line.Rank, line.Source);

        var changed = writer.Replace(Array.ConvertAll(touched, line => Index.Lines[line].Source.Entity!.Value), draft);
        if (city.AwaitsLots)
            changed.ForEach(road => World.Put(road, new Drawn()));
        added.Clear();
        meetings.Clear();
    }

    /// <summary>The standing roads that some lines touch, and those that touch the pieces which this may bend.</summary>
    private int[] TouchedBy(List<Vec2[]> lines)
    {
        var bent = lines.SelectMany(line => line.Zip(line.Skip(1), Touch)).SelectMany(pieces => pieces).Distinct();
        var near = bent.SelectMany(piece => Touch(Index.Pieces[piece].From, Index.Pieces[piece].To));
        return [.. near.Select(piece => Index.Pieces[piece].Line).Distinct().Order()];
    }

    private List<int> Touch(Vec2 from, Vec2 to) => Index.Within(Bounds.Of([from, to]).Grown(Touching))
        .FindAll(piece => Polyline.DistanceBetween(from, to, Index.Pieces[piece].From, Index.Pieces[piece].To) < Touching);

    private Meeting? MeetingNear(Vec2 end)
    {
        if (Index.Nearest(end, Snap) is not { } number)
            return null;
        var piece = Index.Pieces[number];
        var nearest = piece.NearestTo(end);
        Vec2[] corners = [piece.To, piece.From, .. meetings.On(number)];
        var corner = corners.MinBy(nearest.DistanceTo);
        return new Meeting(number, corner.DistanceTo(end) <= Snap ? corner : LatticePoint.Nearest(nearest).Metres);
    }

    private void Remember(Meeting? meeting)
    {
        if (meeting is var (piece, point))
            meetings.Add(piece, point);
    }

    private bool CrossesAny(Vec2[] line)
    {
        for (int i = 1; i < line.Length; i++)
        {
            foreach (int number in Index.Along(line[i - 1], line[i]))
            {
                var piece = Index.Pieces[number];
                if (!piece.IsGone && Polyline.Cross(line[i - 1], line[i], piece.From, piece.To))
                    return true;
            }
        }
        return false;
    }

    /// <summary>A place on a piece of road, where a new road ends.</summary>
    private readonly record struct Meeting(int Piece, Vec2 Point);
}
