namespace Cityloom.City;

// What a history needs in order to go on. Entities of one kind are never destroyed singly, so their order numbers them.

/// <summary>The text of a history's file, so that the city can be grown on and stepped through without the file.</summary>
[Stored("history.text")]
internal record struct HistoryText(string Path, string Json);

/// <param name="FirstYear">When this growth began.</param>
/// <param name="Centre">The crossing that the regional roads lead through.</param>
/// <param name="WholeArea">The buildable square metres within the diameter.</param>
/// <param name="WantedArea">The square metres that the town should cover by now.</param>
/// <param name="Front">The remoteness that growth has reached.</param>
/// <param name="ZonedTo">The remoteness up to which land has its uses.</param>
/// <param name="NextRoad">The first year in which another major road may be planned.</param>
/// <param name="Neighbours">The neighbours that were asked for.</param>
/// <param name="Era">The name of the present era.</param>
[Stored("history.chronicle")]
internal record struct Chronicle(
    int FirstYear, int Centre, double WholeArea, double WantedArea, double Front, double ZonedTo, int NextRoad, string Neighbours,
        string Era);

/// <summary>The ground that is town though the history did not make it so.</summary>
/// <param name="Runs">The cells of the cover's grid at which it starts and stops, by turns.</param>
[Stored("history.inherited-ground")]
internal record struct InheritedGround(int[] Runs);

/// <summary>A vertex of the street network.</summary>
[Stored("history.crossing")]
internal record struct Crossing
{
    public Vec2 Point;

    /// <summary>The way in which its first street came to it.</summary>
    public Vec2 Heading;

    /// <summary>The way in which a street of its was demolished, until it has tried to mend that.</summary>
    public Vec2 Scar;

    /// <summary>False for a point that only gives a road its shape.</summary>
    public bool IsReal;

    /// <summary>Its place in the queue; null unless it is active.</summary>
    public double? Due;

    public byte Turns;

    /// <summary>The metres of street from the last major road.</summary>
    public float OffRoad;

    /// <summary>Since when, and for how many metres around it, the ground is town.</summary>
    public int Year;

    public float Reach;
}

/// <summary>A straight piece of road between two crossings.</summary>
[Stored("history.street")]
internal record struct Street
{
    public int From;
    public int To;
    public RoadClass Rank;
    public float Width;
    public int Year;

    /// <summary>The angle by which it bows; zero if it is drawn straight.</summary>
    public float Bow;

    public bool IsDemolished;

    /// <summary>The id of the road that it is part of, if the city has that for good.</summary>
    public int? Road;

    public MajorRoadKind? Major;
    public double Traffic;

    /// <summary>A bit for each link whose further traffic will take it.</summary>
    public uint Links;
}

/// <summary>A neighbouring city, or the harbour from which it is reached.</summary>
/// <param name="Bearing">In degrees clockwise from north.</param>
/// <param name="Entry">The crossing at which its road starts.</param>
[Stored("history.neighbour")]
internal record struct Neighbour(double Bearing, int Entry);

/// <summary>The traffic between two neighbours.</summary>
/// <param name="From">The one's entry.</param>
/// <param name="To">The other's.</param>
/// <param name="Traffic">What it has put on its present route.</param>
/// <param name="RestsUntil">If no route could be found for it, the year in which it tries again.</param>
[Stored("history.link")]
internal record struct Link(int From, int To, double Traffic, int RestsUntil);

/// <summary>A place from which a settlement grows.</summary>
/// <param name="Point">Where it is.</param>
/// <param name="Handicap">Its own remoteness, which says how late it starts.</param>
[Stored("history.nucleus")]
internal record struct Nucleus(Vec2 Point, double Handicap);

/// <summary>Ground that is laid out in one pattern.</summary>
/// <param name="Origin">Where it began.</param>
/// <param name="Bearing">The direction of its angle zero.</param>
/// <param name="Year">When it began.</param>
/// <param name="Pattern">Its pattern's name.</param>
/// <param name="Scale">A factor on the pattern's lengths.</param>
[Stored("history.quarter")]
internal record struct QuarterPlan(Vec2 Origin, Vec2 Bearing, int Year, string Pattern, double Scale);

/// <summary>The site that scoring chose for a land use, which the blocks nearest to it take.</summary>
[Stored("history.land-use")]
internal record struct UseSite(Vec2 Point, UseId Use);
