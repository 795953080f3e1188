using System.Globalization;
using Avalonia;
using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Media;

namespace Cityloom.Viewer;

/// <summary>A bar with a stretch for each stage. Clicking or dragging goes to a step.</summary>
internal sealed class TimelineControl : Control
{
    private const double BarTop = 27;
    private const double BarHeight = 8;

    private readonly Session session;
    private readonly Player player;

    public TimelineControl(Session session, Player player)
    {
        this.session = session;
        this.player = player;
        Height = 44;
        Cursor = new Cursor(StandardCursorType.Hand);
        session.Changed += InvalidateVisual;
    }

    public override void Render(DrawingContext context)
    {
        // Drawn clear, so that the whole control takes the pointer.
        context.FillRectangle(Brushes.Transparent, new Rect(Bounds.Size));
        if (session.Shown?.Timeline is not { } timeline)
            return;

        int step = session.WantedStep;
        double reached = Bounds.Width * timeline.FractionAt(step);
        foreach (var stage in timeline.Stages)
        {
            double left = Bounds.Width * timeline.FractionAt(stage.FirstStep - 1) + 1;
            double right = Bounds.Width * timeline.FractionAt(stage.LastStep) - 1;
            context.DrawRectangle(Look.Rule, null, new Rect(left, BarTop, right - left, BarHeight), 2, 2);
            if (reached > left)
                context.DrawRectangle(Look.Accent, null, new Rect(left, BarTop, Math.Min(reached, right) - left, BarHeight), 2, 2);

            bool isCurrent = stage == timeline.StageAt(step);
            var label = new FormattedText(
                Labels.Of(stage.Name),
                CultureInfo.InvariantCulture,
                FlowDirection.LeftToRight,
                Typeface.Default,
                10.5,
                isCurrent ? Look.Accent : Look.FaintInk)
            {
                MaxTextWidth = right - left + 1,
                MaxLineCount = 1,
                Trimming = TextTrimming.CharacterEllipsis,
                TextAlignment = TextAlignment.Center,
            };
            context.DrawText(label, new Point(left, 6));
        }
        context.DrawEllipse(Brushes.White, new Pen(Look.Accent, 2.5), new Point(reached, BarTop + BarHeight / 2), 6.5, 6.5);
    }

    protected override void OnPointerPressed(PointerPressedEventArgs e) => OnPointerMoved(e);

    protected override void OnPointerMoved(PointerEventArgs e)
    {
        if (!e.Properties.IsLeftButtonPressed || session.Shown is not { } shown)
            return;
        player.Pause();
        _ = session.Seek(shown.Timeline.StepAt(e.GetPosition(this).X / Bounds.Width));
        InvalidateVisual();
    }
}
