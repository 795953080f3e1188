using Avalonia;
using Avalonia.Controls;
using Avalonia.Media;
using static System.FormattableString;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>The buttons that step and play, the timeline, and the speed.</summary>
internal sealed class TransportBar : Border
{
    private readonly Player player;
    private readonly Button play;
    private readonly Slider speed = Stepper(Player.Rates.Count);
    private readonly TextBlock rate = Note();
    private bool? showsPlaying;

    public TransportBar(Session session, Player player, Commands commands)
    {
        this.player = player;
        play = Button(commands.Play);
        Padding = new Thickness(10, 8, 16, 8);
        play.Classes.Replace(["accent"]);
        play.Padding = new Thickness(10);
        play.CornerRadius = new CornerRadius(20);
        speed.Value = player.RateIndex;
        speed.ValueChanged += (_, _) => player.RateIndex = (int)Math.Round(speed.Value);
        var buttons = Row(
            0, [.. commands.Backwards.Select(command => Button(command)), play, .. commands.Forwards.Select(command => Button(command))]);
        Child = Columns(
            "252,*,132", buttons, new TimelineControl(session, player) { Margin = new Thickness(0, 0, 12, 0) }, Column(0, rate, speed));
        ShowPlayer();
    }

    public void ShowPlayer()
    {
        speed.Value = player.RateIndex;
        rate.Text = Invariant($"{Player.Rates[player.RateIndex]} a second");
        if (showsPlaying != player.IsPlaying)
            play.Content = Icons.Draw(player.IsPlaying ? Icons.Pause : Icons.Play, Brushes.White, filled: true);
        showsPlaying = player.IsPlaying;
    }
}
