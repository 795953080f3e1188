namespace Cityloom.Systems;

/// <summary>Runs a street step by step from the edge of a face until it meets another edge.</summary>
internal sealed class Tracer(StreetPlan plan, StreetGround ground, Face face, SeededRandom random)
{
    private const int MostSteps = 400;

    /// <summary>A trace is given up once it has turned by so many radians.</summary>
    private const double MostTurn = 1.15 * Math.PI;

    /// <summary>A street that would go right round a hill stops once it has turned by so many radians.</summary>
    private const double MostPavedTurn = 0.8 * Math.PI;

    /// <summary>Looking so many metres past a step keeps its corner clear of the edge ahead.</summary>
    private const double LookAhead = 8;

    /// <summary>A street that bends turns square to a street this many metres ahead, as a traffic engineer would have it.</summary>
    private const double SquaringReach = 50;

    /// <summary>How hard it turns so in one step, beside its own heading: 0 for not at all, 1 for halfway.</summary>
    private const double SquaringPull = 0.45;

    /// <summary>The contour is taken over so many metres to each side.</summary>
    private const double ContourReach = 1.5 * Meander.CurvedStep;

    /// <summary>The pull of the contour is so many times the slope, up to <see cref="MostContourPull"/>.</summary>
    private const double ContourPullPerSlope = 7;

    /// <summary>In the units of <see cref="SquaringPull"/>.</summary>
    private const double MostContourPull = 0.7;

    /// <summary>The cosine of the widest angle from which a street settles on to the contour, 53 degrees.</summary>
    private const double WidestContourAngle = 0.6;

    /// <returns>False if it met nothing, or crossed itself.</returns>
    public bool Trace(Cut cut, EdgePoint start, Vec2 heading, Course course, in CutRequest request)
    {
        cut.Begin(start, course);
        var meander = new Meander(course, request, random);
        var at = start.Point;
        double turned = 0;
        for (int steps = 0; steps < MostSteps && Math.Abs(turned) < MostTurn; steps++)
        {
            if (course == Course.Free && Math.Abs(turned) > MostPavedTurn)
                cut.EndPaving();

            // Where the street has ended, a border goes straight on.
            var wanted = heading;
            double step = Meander.StraightStep;
            if (cut.IsPaving)
            {
                step = meander.NextStep(cut.Length, random, out double turn);
                var bent = turn == 0 ? heading : heading.Turned(turn);
                wanted = course == Course.Free && steps > 0 ? Adjusted(at, bent, request.Pattern) : bent;
                wanted = KeptGentle(cut, at, turn == 0 ? heading : wanted, wanted, ref step, request.Way);
            }

            bool isStraightOn = steps > 0 && wanted == heading;
            turned += isStraightOn ? 0 : Math.Atan2(heading.Cross(wanted), heading.Dot(wanted));
            heading = wanted;

            var met = face.Cast(at, at + heading * (step + LookAhead));
            var next = met?.Point ?? at + heading * step;
            if (met is not null && cut.IsPaving && !ground.IsGentle(at, next, request.Way))
                cut.EndPaving();
            cut.Length += at.DistanceTo(next);
            if (isStraightOn)
                cut.Points[^1] = next;
            else
                cut.Points.Add(next);
            at = next;
            if (met is not null)
            {
                cut.LastEdge = met.Value.Edge;
                cut.EndPaving();
                return true;
            }
        }
        return false;
    }

    /// <summary>The wanted heading if the step is gentle, or else a shorter step to a side. With neither, the street ends here.</summary>
    private Vec2 KeptGentle(Cut cut, Vec2 at, Vec2 heading, Vec2 wanted, ref double step, Way way)
    {
        if (ground.IsGentle(at, at + wanted * step, way))
            return wanted;
        step = Math.Min(step, Meander.CurvedStep);
        var steered = ground.Steer(at, heading, wanted, step, way, anywhere: false);
        if (steered is null)
            cut.EndPaving();
        return steered ?? heading;
    }

    private Vec2 Adjusted(Vec2 at, Vec2 heading, StreetPattern pattern)
    {
        bool isEngineered = pattern.Bend > 0 && pattern.Corner > 0;
        if (isEngineered && face.Cast(at, at + heading * SquaringReach) is { } ahead && plan.IsStreet(ahead.Edge))
            return (heading - plan.Direction(ahead.Edge).Left * SquaringPull).Unit;
        if (pattern.Contours == 0)
            return heading;

        // A street that runs more along the slope than up it settles on to the contour.
        var level = ground.SlopeAt(at, ContourReach).Left;
        double along = level.Unit.Dot(heading);
        double pull = pattern.Contours * Math.Min(MostContourPull, ContourPullPerSlope * level.Length);
        return Math.Abs(along) < WidestContourAngle ? heading : (heading + level.Unit * (Math.Sign(along) * pull)).Unit;
    }
}
