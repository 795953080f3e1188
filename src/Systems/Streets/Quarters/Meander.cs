namespace Cityloom.Systems;

/// <summary>The steps and turns of one street on open, level ground.</summary>
internal struct Meander
{
    /// <summary>The step of a straight street, in metres.</summary>
    public const double StraightStep = 60;

    /// <summary>The step of a street that curves, in metres.</summary>
    public const double CurvedStep = 24;

    /// <summary>The step of a street that is straight but for its kinks, in metres.</summary>
    private const double KinkedStep = 42;

    /// <summary>The step round the corner of a loop, in metres.</summary>
    private const double CornerStep = 11;

    /// <summary>The share of its pattern's bends and kinks that a collector has, 0 to 1.</summary>
    private const double CollectorFreedom = 0.55;

    /// <summary>A pattern states its bend in radians over so many metres.</summary>
    private const double BendMetres = 100;

    /// <summary>A loop may go out by this share of the side of its face, if that is more than <see cref="LoopDepths"/> allows.</summary>
    private const double DeepestLoop = 0.8;

    /// <summary>The least chance that a loop turns a second corner and comes back; the pattern's liking for tracts is added.</summary>
    private const double ReturnChance = 0.3;

    /// <summary>A street's bend in those of its pattern. Below 0 it has none: a third are straight, and a few curve a lot.</summary>
    private static readonly Interval Bends = new(-1.5, 3.5);

    /// <summary>The length of a bend to the left and one to the right, in widths of a block.</summary>
    private static readonly Interval Wavelengths = new(5, 12);

    /// <summary>The metres to the first kink.</summary>
    private static readonly Interval FirstKinks = new(40, 160);

    /// <summary>The metres from one kink to the next.</summary>
    private static readonly Interval KinkGaps = new(70, 220);

    /// <summary>The radius of a loop's corners, in those of its pattern.</summary>
    private static readonly Interval CornerRadii = new(0.4, 1.6);

    /// <summary>How far a loop goes out before its first corner, in widths of a block.</summary>
    private static readonly Interval LoopDepths = new(0.85, 2);

    /// <summary>How far it goes from there to its second, in widths of a block.</summary>
    private static readonly Interval LoopSpans = new(0.9, 2.8);

    private readonly Course course;
    private readonly bool followsContours;

    // In radians, and in radians a metre.
    private readonly double kink;
    private readonly double phase;
    private readonly double curvature;

    // In metres.
    private readonly double wavelength;
    private readonly double radius;
    private readonly double firstCorner;
    private readonly double secondCorner;

    /// <summary>1 for a loop to the left, and -1 for one to the right.</summary>
    private readonly int side;

    private double nextKink;
    private double turned;

    public Meander(Course course, in CutRequest request, SeededRandom random)
    {
        this.course = course;
        if (course == Course.Straight)
            return;
        var pattern = request.Pattern;
        double width = request.Width;
        double freedom = request.Way == Way.Local ? 1 : CollectorFreedom;
        kink = freedom * pattern.Kink;
        followsContours = pattern.Contours > 0;
        curvature = freedom * pattern.Bend / BendMetres * Math.Max(0, Bends.Draw(random));
        phase = random.NextAngle();
        wavelength = Wavelengths.Draw(random) * width;
        nextKink = FirstKinks.Draw(random);

        radius = Math.Max(1, pattern.Corner * CornerRadii.Draw(random));
        double deepest = Math.Max(LoopDepths.High * width, DeepestLoop * request.FaceSize);
        firstCorner = random.Between(LoopDepths.Low * width, deepest) - radius;
        bool returns = random.Chance(ReturnChance + pattern.Tracts);
        secondCorner = returns ? firstCorner + radius + width * LoopSpans.Draw(random) : double.MaxValue;
        side = random.Chance(0.5) ? 1 : -1;
    }

    /// <summary>The length of the next step in metres, and the turn to the left before it in radians.</summary>
    public double NextStep(double travelled, SeededRandom random, out double turn)
    {
        turn = 0;
        if (course == Course.Straight)
            return StraightStep;
        double due = TurnDue(travelled);
        if (turned < due - 1e-9)
        {
            double part = Math.Min(due - turned, CornerStep / radius);
            turned += part;
            turn = side * part;
            return CornerStep;
        }

        double step = curvature > 0 || followsContours || course == Course.Loop ? CurvedStep : KinkedStep;
        if (travelled > 0 && curvature > 0)
            turn = curvature * step * Sway(phase + Math.Tau * travelled / wavelength);
        if (kink != 0 && travelled >= nextKink)
        {
            nextKink = travelled + KinkGaps.Draw(random);
            turn += kink * random.NextBell();
        }
        return step;
    }

    /// <summary>Two waves that never fall into step, so that no two bends are alike.</summary>
    private static double Sway(double angle)
    {
        const double SlowHeight = 0.75;
        const double FastHeight = 0.5;
        const double FastFrequency = 2.37;
        return SlowHeight * Math.Sin(angle) + FastHeight * Math.Sin(FastFrequency * angle + 1);
    }

    /// <summary>How far a loop should have turned at its corners by now, in radians.</summary>
    private readonly double TurnDue(double travelled)
    {
        if (course != Course.Loop || travelled < firstCorner)
            return 0;
        return travelled < secondCorner ? Math.PI / 2 : Math.PI;
    }
}
