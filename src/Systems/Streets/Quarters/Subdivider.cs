namespace Cityloom.Systems;

/// <summary>Fills the quarters between the arterials: it cuts the largest face with a street, until all are the size of blocks.</summary>
/// <remarks>
/// Early cuts are long and become collectors. As all quarters are cut in turn, a street finds the junctions that its neighbours
/// have made, and carries on from them.
/// </remarks>
internal sealed class Subdivider
{
    /// <summary>A face gets a grid of its own, or goes without, once it has fewer square metres than this.</summary>
    private const double QuarterArea = 330_000;

    /// <summary>The share of collectors that run on into the next face at once.</summary>
    private const double RunsOn = 0.75;

    /// <summary>The share of voids that have a lane leading into them.</summary>
    private const double VoidsWithLanes = 0.65;

    private const int MostGridLines = 6;
    private const int MostTries = 5;

    private readonly StreetSite site;
    private readonly StreetPlan plan;
    private readonly SeededRandom random;
    private readonly Face face;
    private readonly CutFinder finder;
    private readonly CutBuilder builder;
    private readonly FaceQueue waiting;
    private readonly List<(GridLine Line, double Rank)> lines = [];

    public Subdivider(StreetSite site, ShapeIndex town)
    {
        this.site = site;
        plan = site.Plan;
        random = site.RandomStream("streets");
        face = new Face(plan);
        waiting = new FaceQueue(site, face, town);
        finder = new CutFinder(site, face, random);
        builder = new CutBuilder(site, random);
    }

    private bool IsPalaceGrounds =>
        site.Grounds is { } grounds && face.Area < 1.1 * grounds.Area && Ring.Contains(grounds.Points, face.Centre);

    public void Fill()
    {
        waiting.AddAll();
        while (waiting.LoadNext() is { } quarter)
        {
            if (!IsPalaceGrounds)
                Divide(Brief.For(face, site, quarter.Scale, random), quarter);
        }
    }

    private void Divide(Brief brief, Quarter quarter)
    {
        var pattern = brief.Pattern;
        double blocks = face.Area / brief.BlockArea, openness = site.Districts.OpennessAt(face.Centre);
        if (face.StreetLength == 0)
        {
            waiting.AddBeside(builder.OpenUp(face, brief), quarter);
        }
        else if (finder.FromLooseEnd(brief with { Way = Way.Collector }) is { } onward)
        {
            Build(onward, brief with { Way = Way.Collector }, quarter);
        }
        else if (blocks < 1 + 24 * openness * openness && random.Chance(0.8 * openness))
        {
            // Toward the edge of the city, ever larger fields stay whole.
        }
        else if (blocks is > 2.5 and < 13 && random.Chance(pattern.Voids * Math.Min(1, 25 / (blocks * blocks))))
        {
            if (pattern.Grid != GridScope.City && random.Chance(VoidsWithLanes) && finder.Freely(brief) is { } lane)
                builder.Build(lane, Way.Local, Math.Min(lane.Paved, lane.Length * random.Between(0.35, 0.65)));
        }
        else if (blocks is > 10 and < 60 && quarter.Grid is null && random.Chance(pattern.Tracts) && finder.PropertyLine(brief) is { } line)
        {
            waiting.AddBeside(builder.Build(line, Way.Border, 0).First, Quarter.Undecided);
        }
        else
        {
            AddStreet(brief, Settle(quarter, brief));
        }
    }

    private Quarter Settle(Quarter quarter, Brief brief)
    {
        if (!ReferenceEquals(quarter, Quarter.Undecided) || face.Area > QuarterArea * site.BlockScale * site.BlockScale)
            return quarter;
        bool isPlanned = brief.Pattern.Grid == GridScope.Quarter && random.Chance(brief.Pattern.Planned);
        var grid = isPlanned ? StreetGrid.FittedTo(face, brief.Width, brief.BlockArea / brief.Width, random) : null;
        return new Quarter(Math.Exp(0.17 * random.NextBell()), grid);
    }

    private void AddStreet(Brief brief, Quarter quarter)
    {
        // A quarter's grid stops where the land wants much larger or smaller blocks.
        var grid = brief.Pattern.Grid == GridScope.City ? CityGrid(brief.Pattern)
            : quarter.Grid?.Width / brief.Width is > 0.65 and < 1.55 ? quarter.Grid
            : null;
        if (grid is not null && DivideAlong(grid, brief, quarter))
            return;
        double largestBlock = brief.BlockArea * (grid is null ? 1.5 * Math.Exp(0.3 * random.NextBell()) : 2.6);

        // A large face is not given up so soon, and where no collector will go a local street may.
        int tries = face.Area <= largestBlock ? 0 : (int)Math.Clamp(face.Area / (3 * brief.BlockArea), 1, MostTries);
        for (; tries > 0; tries--, brief = brief with { Way = Way.Local })
        {
            if (finder.Freely(brief) is not { } cut)
                continue;
            Build(cut, brief, quarter);
            return;
        }
    }

    private StreetGrid CityGrid(StreetPattern pattern) => new(
        site.Districts.At(face.Centre).Belt == Belt.Core ? site.CoreBearing : site.CityBearing,
        default,
        pattern.Width * site.BlockScale,
        pattern.Length * site.BlockScale);

    /// <returns>Whether the face is settled: cut, or left as a double block.</returns>
    private bool DivideAlong(StreetGrid grid, Brief brief, Quarter quarter)
    {
        bool isCityWide = brief.Pattern.Grid == GridScope.City;
        double major = isCityWide ? site.Rules.Spacing * site.BlockScale / 2 : 0;
        grid.FindLines(face, major, lines);
        if (lines.Count == 1 && random.Chance(brief.Pattern.Omit))
            return true;
        for (int i = 0; i < Math.Min(lines.Count, MostGridLines); i++)
        {
            var way = !isCityWide ? brief.Way : StreetGrid.IsMultiple(lines[i].Line.Offset, major) ? Way.Collector : Way.Local;
            var onGrid = brief with { Width = 0.8 * grid.Width, BlockArea = 0.8 * grid.Width * grid.Length, Way = way };
            if (finder.Along(lines[i].Line, onGrid) is not { } cut)
                continue;
            Build(cut, onGrid, quarter);
            return true;
        }
        return false;
    }

    private void Build(Cut cut, Brief brief, Quarter quarter)
    {
        var heading = cut.At(1).Heading;
        var (first, end) = builder.Build(cut, brief);
        waiting.AddBeside(first, quarter);
        if (brief.Way == Way.Collector && end.Exists && brief.Pattern.Grid != GridScope.City && random.Chance(RunsOn))
            RunOn(end, heading);
    }

    /// <summary>Carries a collector on across the next face, if that is still large.</summary>
    private void RunOn(Vertex junction, Vec2 heading)
    {
        if (plan.Leaving(junction, heading) is not { } start || !waiting.IsInTown(start.Edge))
            return;
        face.Load(start.Edge);
        if (face.Area < 0.3 * QuarterArea * site.BlockScale * site.BlockScale || IsPalaceGrounds)
            return;
        var brief = Brief.For(face, site, 1, random) with { Way = Way.Collector };
        if (brief.Pattern.Grid != GridScope.City && !random.Chance(brief.Pattern.Tracts) && finder.Onward(start, heading, brief) is { } cut)
            Build(cut, brief, Quarter.Undecided);
    }
}
