<p class="box">'''Note:''' {{{1}}}</p>
