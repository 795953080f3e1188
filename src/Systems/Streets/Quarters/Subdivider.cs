namespace Cityloom.Systems;

/// <summary>Fills some faces of a plan with streets: it cuts the largest, again and again, until all are the size of blocks.</summary>
/// <remarks>
/// Early cuts are long and become collectors. As the faces are cut in turn, a street finds the junctions that its neighbours
/// have made, and carries on from them. A size in "blocks" is an area divided by that of a usual block at the place.
/// </remarks>
internal sealed class Subdivider
{
    /// <summary>A face gets a grid of its own, or goes without, once it has fewer square metres than this.</summary>
    private const double QuarterArea = 330_000;

    /// <summary>The standard deviation of the logarithm of a quarter's scale; 0 makes all quarters alike.</summary>
    private const double QuarterScaleSpread = 0.17;

    /// <summary>The share of collectors that run on into the next face at once, 0 to 1.</summary>
    private const double RunsOn = 0.75;

    /// <summary>A collector runs on only into a face of at least so many square metres.</summary>
    private const double RunOnArea = 0.3 * QuarterArea;

    /// <summary>A face over the palace's grounds is those grounds if it is less than so many times as large.</summary>
    private const double GroundsSlack = 1.1;

    /// <summary>In open country a field may be so many blocks larger than one block.</summary>
    private const double FieldBlocks = 24;

    /// <summary>The share of faces of that size that stay fields in open country, 0 to 1.</summary>
    private const double FieldShare = 0.8;

    /// <summary>Voids of more blocks than this are rarer, by the square of their size.</summary>
    private const double UsualVoidBlocks = 5;

    /// <summary>The share of voids that have a lane leading into them, 0 to 1.</summary>
    private const double VoidsWithLanes = 0.65;

    /// <summary>Off a grid, a face of up to about so many blocks is left as one.</summary>
    private const double LargestFreeBlock = 1.5;

    /// <summary>The standard deviation of the logarithm of that size.</summary>
    private const double FreeBlockSpread = 0.3;

    /// <summary>On a grid, a face that no line can cut is left as one block if it is no larger than so many.</summary>
    private const double LargestGridBlock = 2.6;

    /// <summary>A cut along a grid is judged as if blocks were this share of the grid's, so that its own pass; 0 to 1.</summary>
    private const double GridSlack = 0.8;

    /// <summary>A face gets one try at a free cut for every so many blocks, up to <see cref="MostTries"/>.</summary>
    private const double BlocksPerTry = 3;

    private const int MostTries = 5;
    private const int MostGridLines = 6;

    /// <summary>The sizes of a void, which is a face that is left whole in the midst of town, in blocks.</summary>
    private static readonly Interval VoidBlocks = new(2.5, 13);

    /// <summary>The share of the way across its void that a lane goes.</summary>
    private static readonly Interval LaneShares = new(0.35, 0.65);

    /// <summary>The sizes of a face that a property line may part into tracts, in blocks.</summary>
    private static readonly Interval TractBlocks = new(10, 60);

    /// <summary>A quarter's grid holds while its blocks are so many times as wide as the land wants.</summary>
    private static readonly Interval GridFit = new(0.65, 1.55);

    private readonly StreetSite site;
    private readonly StreetPlan plan;
    private readonly ShapeIndex town;
    private readonly SeededRandom stream;

    /// <summary>Starts again from the stream for each face, at its centre, and for each collector that runs on, at its junction.</summary>
    private readonly SeededRandom random;

    private readonly Face face;
    private readonly CutFinder finder;
    private readonly CutBuilder builder;
    private readonly FaceQueue waiting;
    private readonly List<(GridLine Line, double Rank)> lines = [];

    /// <summary>Beyond these the plan is incomplete, so only faces within them are cut.</summary>
    private Bounds bounds;

    public Subdivider(StreetSite site, StreetPlan plan, ShapeIndex town)
    {
        this.site = site;
        this.plan = plan;
        this.town = town;
        stream = site.RandomStream("streets");
        random = stream.At(default);
        face = new Face(plan);
        waiting = new FaceQueue(face);
        finder = new CutFinder(plan, site.Ground, face, random);
        builder = new CutBuilder(site, plan, random);
    }

    /// <summary>The collectors that would have run on into a face beyond the bounds.</summary>
    public List<RunOn> Stopped { get; } = [];

    private bool IsWithinBounds => face.Area > 0 && bounds.Holds(Bounds.Of(face.Points));

    private bool IsPalaceGrounds =>
        site.Grounds is { } grounds && face.Area < GroundsSlack * grounds.Area && Ring.Contains(grounds.Points, face.Centre);

    /// <summary>Starts on another part of the city.</summary>
    public void Begin(Bounds within)
    {
        bounds = within;
        Stopped.Clear();
    }

    public void Add(OpenFace open) => waiting.Add(open.Edge, open.Area, open.Quarter);

    /// <summary>Divides each face of more than some square metres, and its parts likewise.</summary>
    public void DivideAll(double leastArea)
    {
        while (waiting.LoadNext(leastArea) is { } quarter)
        {
            random.RestartAt(stream, face.Centre);
            if (IsWithinBounds && !IsPalaceGrounds)
                Divide(CutRequest.For(face, site, quarter.Scale, random), quarter);
        }
    }

    /// <summary>Gives up the faces that are still to be divided.</summary>
    public List<OpenFace> TakeFaces()
    {
        List<OpenFace> faces = [];
        while (waiting.LoadNext(leastArea: 0) is { } quarter)
        {
            if (IsWithinBounds)
                faces.Add(OpenFace.Of(face, quarter));
        }
        return faces;
    }

    /// <summary>Carries a collector on across the next face, if that is still large.</summary>
    /// <returns>False if that face is left to another job.</returns>
    public bool CarryOn(RunOn collector)
    {
        if (plan.Leaving(collector.Junction, collector.Heading) is not { } start || !plan.IsInTown(start.Edge, town))
            return true;
        face.Load(start.Edge);
        if (!IsWithinBounds)
            return false;
        if (face.Area < RunOnArea * site.BlockScale * site.BlockScale || IsPalaceGrounds)
            return true;

        random.RestartAt(stream, start.Point);
        var request = CutRequest.For(face, site, scale: 1, random) with { Way = Way.Collector };
        bool isWelcome = request.Pattern.Grid != GridScope.City && !random.Chance(request.Pattern.Tracts);
        if (isWelcome && finder.Onward(start, collector.Heading, request) is { } cut)
            Build(cut, request, Quarter.Undecided);
        return true;
    }

    private void Divide(CutRequest request, Quarter quarter)
    {
        if (face.StreetLength == 0)
        {
            waiting.AddBeside(builder.OpenUp(face, request), quarter);
            return;
        }

        var collector = request with { Way = Way.Collector };
        if (finder.FromLooseEnd(collector) is { } onward)
        {
            Build(onward, collector, quarter);
            return;
        }

        double blocks = face.Area / request.BlockArea;
        if (StaysFarmland(blocks))
            return;
        if (StaysVoid(blocks, request.Pattern))
            AddLane(request);
        else if (WantsTracts(blocks, request.Pattern, quarter) && finder.PropertyLine(request) is { } line)
            waiting.AddBeside(builder.Build(line, Way.Border, paved: 0).First, Quarter.Undecided);
        else
            AddStreet(request, Settle(quarter, request));
    }

    /// <summary>Toward the edge of the city, ever larger fields stay whole.</summary>
    private bool StaysFarmland(double blocks)
    {
        double openness = site.Districts.OpennessAt(face.Centre);
        double largestField = 1 + FieldBlocks * openness * openness;
        return blocks < largestField && random.Chance(FieldShare * openness);
    }

    private bool StaysVoid(double blocks, StreetPattern pattern) =>
        VoidBlocks.Surrounds(blocks) && random.Chance(pattern.Voids * Math.Min(1, UsualVoidBlocks * UsualVoidBlocks / (blocks * blocks)));

    private bool WantsTracts(double blocks, StreetPattern pattern, Quarter quarter) =>
        TractBlocks.Surrounds(blocks) && quarter.Grid is null && random.Chance(pattern.Tracts);

    private void AddLane(CutRequest request)
    {
        if (request.Pattern.Grid != GridScope.City && random.Chance(VoidsWithLanes) && finder.Freely(request) is { } lane)
            builder.Build(lane, Way.Local, Math.Min(lane.Paved, lane.Length * LaneShares.Draw(random)));
    }

    /// <summary>Gives a face that has become small enough the scale and the grid that all its parts will have.</summary>
    private Quarter Settle(Quarter quarter, CutRequest request)
    {
        if (!ReferenceEquals(quarter, Quarter.Undecided) || face.Area > QuarterArea * site.BlockScale * site.BlockScale)
            return quarter;
        bool isPlanned = request.Pattern.Grid == GridScope.Quarter && random.Chance(request.Pattern.Planned);
        var grid = isPlanned ? StreetGrid.FittedTo(face, request.Width, request.BlockArea / request.Width, random) : null;
        return new Quarter(Math.Exp(QuarterScaleSpread * random.NextBell()), grid);
    }

    private void AddStreet(CutRequest request, Quarter quarter)
    {
        var grid = GridFor(request, quarter);
        if (grid is not null && DivideAlong(grid, request, quarter))
            return;
        double largestBlock = grid is null ? LargestFreeBlock * Math.Exp(FreeBlockSpread * random.NextBell()) : LargestGridBlock;
        if (face.Area <= request.BlockArea * largestBlock)
            return;

        // A large face is not given up so soon, and where no collector will go a local street may.
        int tries = (int)Math.Clamp(face.Area / (BlocksPerTry * request.BlockArea), 1, MostTries);
        for (int i = 0; i < tries; i++)
        {
            if (finder.Freely(request) is { } cut)
            {
                Build(cut, request, quarter);
                return;
            }
            request = request with { Way = Way.Local };
        }
    }

    /// <summary>The city's grid, or the quarter's. That stops where the land wants much larger or smaller blocks.</summary>
    private StreetGrid? GridFor(CutRequest request, Quarter quarter)
    {
        var pattern = request.Pattern;
        if (pattern.Grid != GridScope.City)
            return quarter.Grid is { } grid && GridFit.Surrounds(grid.Width / request.Width) ? grid : null;
        var bearing = site.Districts.At(face.Centre).Belt == Belt.Core ? site.CoreBearing : site.CityBearing;
        return new StreetGrid(bearing, Corner: default, pattern.Width * site.BlockScale, pattern.Length * site.BlockScale);
    }

    /// <returns>Whether the face is settled: cut, or left as a double block.</returns>
    private bool DivideAlong(StreetGrid grid, CutRequest request, Quarter quarter)
    {
        // The city's grid has a collector halfway between two arterials.
        bool isCityWide = request.Pattern.Grid == GridScope.City;
        double major = isCityWide ? site.Rules.Spacing * site.BlockScale / 2 : 0;
        grid.FindLines(face, major, lines);
        if (lines.Count == 1 && random.Chance(request.Pattern.Omit))
            return true;
        var onGrid = request with { Width = GridSlack * grid.Width, BlockArea = GridSlack * grid.Width * grid.Length };
        for (int i = 0; i < Math.Min(lines.Count, MostGridLines); i++)
        {
            var line = lines[i].Line;
            if (isCityWide)
                onGrid = onGrid with { Way = StreetGrid.IsMultiple(line.Offset, major) ? Way.Collector : Way.Local };
            if (finder.Along(line, onGrid) is not { } cut)
                continue;
            Build(cut, onGrid, quarter);
            return true;
        }
        return false;
    }

    private void Build(Cut cut, CutRequest request, Quarter quarter)
    {
        var heading = cut.At(1).Heading;
        var (first, end) = builder.Build(cut, request);
        waiting.AddBeside(first, quarter);
        bool runsOn = request.Way == Way.Collector && end.Exists && request.Pattern.Grid != GridScope.City && random.Chance(RunsOn);
        var onward = new RunOn(end, heading);
        if (runsOn && !CarryOn(onward))
            Stopped.Add(onward);
    }
}
