namespace Cityloom.Systems;

/// <summary>Gathers new roads, and at a commit writes them together with the roads that they touch.</summary>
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

    private RoadIndex Index => writer.Index;

    public RoadPoint? Nearest(Vec2 place, double reach, Func<RoadClass, bool>? accepts)
    {
        if (Index.Nearest(place, reach, accepts) is not { } number)
            return null;
        var piece = Index.Pieces[number];
        return new RoadPoint(piece.NearestTo(place), (piece.To - piece.From).Unit, piece.Rank, Index.Lines[piece.Line].Source.Entity);
    }

    public bool Add(ReadOnlySpan<Vec2> given, RoadClass rank, int year)
    {
        if (given.Length < 2 || !Enum.IsDefined(rank))
            throw new ArgumentException("A road needs two points or more, and one of the four ranks.");
        if (RoadSurvey.Of(given, city.Terrain!) is not { } line)
            return false;

        var start = MeetingNear(line[0]);
        var end = MeetingNear(line[^1]);
        line[0] = start?.Point ?? line[0];
        line[^1] = end?.Point ?? line[^1];
        bool isFirst = added.Count == 0 && city.World.Count<Road>() == 0;
        bool joins = isFirst || start is not null || end is not null || CrossesAny(line);
        if (!joins || Polyline.Length(line) < ShortestRoad)
            return false;

        Remember(start);
        Remember(end);
        added.Add(Index.Add(new RoadSource(Entity: null, year), rank, (float)city.Model.Roads.WidthOf(rank), line));
        return true;
    }

    /// <returns>The lines that were added.</returns>
    public List<Vec2[]> Commit()
    {
        var lines = added.ConvertAll(line => Index.Lines[line].Points);
        if (lines.Count == 0)
            return lines;

        added.ForEach(Index.Remove);
        int[] touched = TouchedBy(lines);
        RoadLine[] drafted = [.. touched.Concat(added).Select(line => Index.Lines[line])];
        Vec2[] points = [.. drafted.SelectMany(line => line.Points)];
        var draft = new RoadNetwork(city, 2 * points.Length, Bounds.Of(points));
        foreach (var line in drafted)
            draft.Add(meetings.Through(line), line.Rank, line.Source);

        var changed = writer.Replace(Array.ConvertAll(touched, line => Index.Lines[line].Source.Entity!.Value), draft);
        if (city.AwaitsLots)
            changed.ForEach(road => city.World.Put(road, new Drawn()));
        added.Clear();
        meetings.Clear();
        return lines;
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
