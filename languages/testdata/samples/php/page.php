<!DOCTYPE html>
<?php require_once __DIR__ . '/head.php' // shared ?>
<ul class="<?= $wide ? 'wide' : 'narrow' ?> list">
<?php foreach ($people as $person): ?>
  <?php if ($person->active): ?>
    <li><?= htmlspecialchars($person['name']) ?></li>
  <?php else: ?>
    <li>Nobody</li>
  <?php endif ?>
<?php endforeach; ?>
</ul>
<?php while (more()) { ?>
  <hr>
<?php } ?>
